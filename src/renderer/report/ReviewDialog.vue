<script setup lang="ts">
import { mdiStar, mdiStarOutline } from '@mdi/js'
import { computed, ref, watch } from 'vue'
import { REVIEW_ID } from '../../analysis/answer/author-input.ts'
import type { ReviewChoices } from '../../analysis/reports/review/choices.ts'
import { REVIEW_TITLE } from '../../analysis/reports/review/document.ts'
import type { Payload } from '../../contract/requests.ts'
import { client } from '../client.ts'
import { fieldOf } from '../common/field-of.ts'
import { toggled } from '../options/values.ts'
import { useAuthored } from '../state/authored.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import ReportForm from '../presentation/ReportForm.vue'
import OwnWords from './OwnWords.vue'
import SharedPlots from './SharedPlots.vue'

/** The words at which the preview shows what a fold changes. */
const PLACES: Record<string, string> = { characteristics: 'Included studies', plots: 'related analyses on one plot' }

export type ReviewChoice = Omit<Payload<'export.review'>, 'path'>

const emit = defineEmits<{ close: [choice?: ReviewChoice] }>()
const authored = useAuthored()
const project = useProject()
/** In the order of the table of results. */
const analyses = (useResultsTable().rows ?? []).flatMap(({ id, runId, state }) => {
  const { name = '', mainId } = project.analysis(id) ?? {}
  const main = project.analysis(mainId ?? 0)
  return runId === undefined || state === 'gone' ? [] : { id, runId, name: main ? `${main.name}: ${name}` : name }
})

const fold = ref<string | undefined>('analyses')
const setting = fieldOf(() => authored.all.review[REVIEW_ID] ?? {}, authored.changeReview)
const title = setting('title')
const words = setting('words', (own) => own ?? {})
const plots = setting('plots', (own) => own ?? [])
const leftOut = setting('leftOut', (own) => own ?? [])
const included = computed(() => analyses.filter(({ id }) => !leftOut.value.includes(id)))
const runIds = computed(() => included.value.map(({ runId }) => runId))

const choices = ref<ReviewChoices>()
watch(
  () => runIds.value.join(),
  async (asked) => {
    const found = asked ? await client.request('export.choices', { runIds: runIds.value }) : undefined
    if (asked === runIds.value.join()) choices.value = found
  },
  { immediate: true },
)
const key = setting('keyAnalyses', (own) => own ?? choices.value?.keyAnalyses ?? [])
const characteristics = setting('characteristics', (own) => own ?? choices.value?.characteristics ?? [])
</script>

<template>
  <ReportForm
    title="Report the whole review"
    :request="runIds.length > 0 ? { runIds } : null"
    :showing="PLACES[fold ?? '']"
    @close="emit('close')"
    @save="emit('close', { kind: $event, runIds })"
  >
    <v-text-field
      v-model="title"
      label="Title"
      :placeholder="REVIEW_TITLE"
      persistent-placeholder
      class="mt-2 flex-0-0"
    />
    <v-expansion-panels v-model="fold" variant="accordion" flat class="flex-0-0 border rounded-lg overflow-hidden">
      <v-expansion-panel value="analyses" title="Analyses">
        <v-expansion-panel-text>
          <p class="muted small mb-1">
            A key analysis gets a paragraph and figures. The others' figures go in the supplement.
          </p>
          <div class="list">
            <div v-for="{ id, name } in analyses" :key="id" class="d-flex align-center ga-1">
              <v-checkbox
                :model-value="!leftOut.includes(id)"
                :label="name"
                class="flex-1-1"
                @update:model-value="leftOut = toggled(leftOut, id)"
              />
              <v-btn
                v-if="choices?.mainAnalyses.includes(id)"
                text="Key"
                :prepend-icon="key.includes(id) ? mdiStar : mdiStarOutline"
                size="small"
                class="px-2"
                :color="key.includes(id) ? 'primary' : 'muted'"
                :variant="key.includes(id) ? 'tonal' : 'text'"
                :aria-pressed="key.includes(id)"
                :aria-label="`Key analysis: ${name}`"
                @click="key = toggled(key, id)"
              />
            </div>
          </div>
        </v-expansion-panel-text>
      </v-expansion-panel>
      <v-expansion-panel v-if="choices?.columns.length" value="characteristics" title="Table of characteristics">
        <v-expansion-panel-text>
          <p class="muted small mb-1">Tick the columns of your data that describe the studies.</p>
          <div class="list">
            <v-checkbox
              v-for="{ name } in choices.columns"
              :key="name"
              v-model="characteristics"
              :value="name"
              :label="name"
            />
          </div>
        </v-expansion-panel-text>
      </v-expansion-panel>
      <v-expansion-panel v-if="choices?.columns.length" value="words" title="Your own words">
        <template #text><OwnWords v-model="words" :columns="choices.columns" /></template>
      </v-expansion-panel>
      <v-expansion-panel v-if="included.length > 1" value="plots" title="Analyses on one plot">
        <template #text><SharedPlots v-model="plots" :analyses="included" /></template>
      </v-expansion-panel>
    </v-expansion-panels>
    <template #actions="{ kind }">
      <v-btn
        text="Save everything in a folder…"
        variant="outlined"
        :disabled="runIds.length === 0"
        @click="emit('close', { kind, runIds, everything: true })"
      />
      <p class="muted small flex-grow-1">
        A supplement is saved beside the report. A folder also gets each figure, table and R script.
      </p>
    </template>
  </ReportForm>
</template>

<style scoped>
:deep(.v-expansion-panel-text__wrapper) {
  padding: 0 12px 12px;
}
.v-expansion-panel + .v-expansion-panel {
  border-top: 1px solid var(--line);
}
/* A review may have dozens, which would push the other folds out of sight. */
.list {
  max-height: max(150px, 100vh - 520px);
  margin-left: -4px;
  overflow-y: auto;
}
:deep(.v-expansion-panel-title) {
  min-height: 40px;
  padding: 8px 12px;
  font-weight: 600;
}
</style>
