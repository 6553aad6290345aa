<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { REVIEW_ID } from '../../analysis/answer/author-input.ts'
import type { ReviewChoices } from '../../analysis/reports/review/choices.ts'
import { REVIEW_TITLE } from '../../analysis/reports/review/document.ts'
import { client } from '../client.ts'
import { toggled } from '../options/values.ts'
import type { ReviewChoice } from './review-choice.ts'
import { useAuthored } from '../state/authored.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import ReportForm from '../presentation/ReportForm.vue'
import OwnWords from './OwnWords.vue'
import SharedPlots from './SharedPlots.vue'

const emit = defineEmits<{ close: [choice?: ReviewChoice] }>()
const authored = useAuthored()
const project = useProject()
/** In the order of the table of results. */
const analyses = (useResultsTable().rows ?? []).flatMap(({ id, runId, state }) => {
  const { name = '', mainId } = project.analysis(id) ?? {}
  const main = project.analysis(mainId ?? 0)
  return runId === undefined || state === 'gone' ? [] : { id, runId, name: main ? `${main.name}: ${name}` : name }
})

const settings = computed(() => authored.all.review[REVIEW_ID] ?? {})
const leftOut = computed(() => settings.value.leftOut ?? [])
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
const key = computed(() => settings.value.keyAnalyses ?? choices.value?.keyAnalyses ?? [])
</script>

<template>
  <ReportForm
    title="Report the whole review"
    :request="runIds.length > 0 ? { runIds } : null"
    @close="emit('close')"
    @save="emit('close', { kind: $event, runIds })"
  >
    <v-text-field
      :model-value="settings.title"
      label="Title"
      :placeholder="REVIEW_TITLE"
      persistent-placeholder
      class="mt-2 flex-0-0"
      @update:model-value="authored.changeReview({ title: $event })"
    />
    <v-expansion-panels model-value="analyses" variant="accordion" flat class="flex-0-0 border rounded">
      <v-expansion-panel value="analyses" title="Analyses">
        <v-expansion-panel-text>
          <p class="muted small">
            A key analysis gets a paragraph and figures. The others' figures go in the supplement.
          </p>
          <div v-for="{ id, name } in analyses" :key="id" class="d-flex align-center ga-1">
            <v-checkbox
              :model-value="!leftOut.includes(id)"
              :label="name"
              class="flex-1-1"
              @update:model-value="authored.changeReview({ leftOut: toggled(leftOut, id) })"
            />
            <v-btn
              v-if="choices?.mainAnalyses.includes(id)"
              text="Key"
              size="x-small"
              :color="key.includes(id) ? 'primary' : undefined"
              :variant="key.includes(id) ? 'flat' : 'outlined'"
              :aria-pressed="key.includes(id)"
              :aria-label="`Key analysis: ${name}`"
              @click="authored.changeReview({ keyAnalyses: toggled(key, id) })"
            />
          </div>
        </v-expansion-panel-text>
      </v-expansion-panel>
      <v-expansion-panel v-if="choices?.columns.length" title="Table of characteristics">
        <v-expansion-panel-text>
          <v-checkbox
            v-for="{ name } in choices.columns"
            :key="name"
            :model-value="settings.characteristics ?? choices.characteristics"
            :value="name"
            :label="name"
            @update:model-value="authored.changeReview({ characteristics: $event ?? [] })"
          />
        </v-expansion-panel-text>
      </v-expansion-panel>
      <v-expansion-panel v-if="choices?.columns.length" title="Your own words">
        <v-expansion-panel-text>
          <OwnWords
            :columns="choices.columns"
            :words="settings.words ?? {}"
            @change="authored.changeReview({ words: $event })"
          />
        </v-expansion-panel-text>
      </v-expansion-panel>
      <v-expansion-panel v-if="included.length > 1" title="Analyses on one plot">
        <v-expansion-panel-text>
          <SharedPlots
            :analyses="included"
            :plots="settings.plots ?? []"
            @change="authored.changeReview({ plots: $event })"
          />
        </v-expansion-panel-text>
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
  padding: 0 8px 12px;
}
:deep(.v-expansion-panel-title) {
  min-height: 40px;
  padding: 8px 12px;
  font-weight: 600;
}
</style>
