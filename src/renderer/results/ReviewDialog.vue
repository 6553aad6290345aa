<script setup lang="ts">
import { computed, ref } from 'vue'
import { REVIEW_ID } from '../../analysis/answer/author-input.ts'
import { REVIEW_TITLE } from '../../analysis/reports/review/document.ts'
import { useAuthored } from '../state/authored.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import type { ReviewChoice } from './exports.ts'
import ReportForm from '../presentation/ReportForm.vue'

const emit = defineEmits<{ close: [choice?: ReviewChoice] }>()
const authored = useAuthored()
const outlines = useOutlines()
const analyses = useProject().view.analyses.filter(({ runs }) => runs.length > 0)

const ticked = ref(analyses.map(({ id }) => id))
const chosenRuns = ref(analyses.map(({ runs }) => runs[runs.length - 1].id))
const runIds = computed(() => chosenRuns.value.filter((_, index) => ticked.value.includes(analyses[index].id)))
</script>

<template>
  <ReportForm
    title="Report the whole review"
    :request="runIds.length > 0 ? { runIds } : null"
    @close="emit('close')"
    @save="emit('close', { kind: $event, runIds })"
  >
    <v-text-field
      :model-value="authored.all.review[REVIEW_ID]?.title"
      label="Title"
      :placeholder="REVIEW_TITLE"
      persistent-placeholder
      class="mt-2 flex-0-0"
      @update:model-value="authored.changeReview({ title: $event })"
    />
    <div role="group" aria-labelledby="review-analyses">
      <h3 id="review-analyses">Analyses</h3>
      <template v-for="({ id, name, runs }, index) in analyses" :key="id">
        <v-checkbox v-model="ticked" :value="id" :label="name" />
        <v-select
          v-if="runs.length > 1 && ticked.includes(id)"
          v-model="chosenRuns[index]"
          :items="runs.toReversed().map((run) => ({ value: run.id, title: outlines.nameOf(run.id) }))"
          :aria-label="`Run of ${name}`"
          class="ml-7 mb-2"
        />
      </template>
    </div>
    <template #actions="{ kind }">
      <v-btn
        text="Save everything in a folder…"
        variant="outlined"
        :disabled="runIds.length === 0"
        @click="emit('close', { kind, runIds, everything: true })"
      />
      <p class="muted small flex-grow-1">The report, each figure, the tables, the data and the R scripts.</p>
    </template>
  </ReportForm>
</template>
