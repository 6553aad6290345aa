<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import { baseName } from '../../../common/file-kinds.ts'
import type { Payload } from '../../../contract/requests.ts'
import type { RevManPanel } from '../../../revman/panels.ts'
import type { ParameterChange, ReviewAnalysis } from '../../../revman/review.ts'
import { client } from '../../client.ts'
import { problemOf } from '../../common/attempt.ts'
import ModalDialog from '../../common/ModalDialog.vue'
import NoticeBox from '../../common/NoticeBox.vue'
import { chooseCopyOf, chooseFile, offerToOpenInRevMan } from '../../files/choose.ts'
import { analysisFor, panelFor } from './matching.ts'
import OldBesideNew from './OldBesideNew.vue'

const LEAVE = -1

/** `shown` is the index of the group on screen. */
const props = defineProps<{ review: string; runId: number; panels: RevManPanel[]; shown: number }>()
const emit = defineEmits<{ close: [] }>()

const path = ref(props.review)
const analyses = shallowRef<ReviewAnalysis[]>([])
const analysisId = ref<string>()
const analysis = computed(() => analyses.value.find(({ id }) => id === analysisId.value))
/** For each of the analysis's tests, an index into `panels`. */
const picks = ref<number[]>([])
const changes = shallowRef<ParameterChange[]>([])
const problem = ref('')

const panelItems = [
  { value: LEAVE, title: 'Leave as it is' },
  ...props.panels.map(({ title }, value) => ({ value, title })),
]

const plan = computed((): Payload<'revman.preview'> | null => {
  const tests = (analysis.value?.tests ?? []).flatMap(({ id }, index) => {
    const panel: RevManPanel | undefined = props.panels[picks.value[index]]
    return panel ? { test: id, group: panel.group, fit: panel.fit, level: panel.level } : []
  })
  return analysis.value && tests.length > 0
    ? { path: path.value, analysis: analysis.value.id, runId: props.runId, tests }
    : null
})

const showProblem = (error: unknown): never[] => ((problem.value = problemOf(error)), [])

async function readReview(): Promise<void> {
  problem.value = ''
  analyses.value = await client.request('revman.analyses', { path: path.value }).catch(showProblem)
  const onScreen = props.panels.filter(({ group }) => group === props.shown)
  analysisId.value = (analysisFor(analyses.value, props.panels) ?? analysisFor(analyses.value, onScreen))?.id
  if (analyses.value.length === 0) problem.value ||= 'This review has no analyses. Add one in RevMan first.'
}

async function preview(asked: Payload<'revman.preview'> | null): Promise<void> {
  changes.value = []
  if (!asked) return
  problem.value = ''
  const answer = await client.request('revman.preview', asked).catch(showProblem)
  if (asked === plan.value) changes.value = answer
}

async function chooseReview(): Promise<void> {
  path.value = (await chooseFile('open', 'review')) ?? path.value
}

async function write(): Promise<void> {
  const agreed = plan.value
  const out = await chooseCopyOf(path.value)
  if (!agreed || out === null) return
  await client.request('revman.write', { ...agreed, out })
  offerToOpenInRevMan(out)
  emit('close')
}

watch(path, readReview, { immediate: true })
watch(analysis, (chosen) => (picks.value = chosen?.tests.map(({ name }) => panelFor(name, props.panels)) ?? []))
watch(plan, preview)
</script>

<template>
  <ModalDialog
    title="Write the parameters into a copy of the review"
    :width="880"
    action="Save the copy…"
    :disabled="changes.length === 0"
    @close="emit('close')"
    @submit="write"
  >
    <div class="row ga-4">
      <v-select
        v-model="analysisId"
        :items="analyses.map(({ id, name }) => ({ value: id, title: `${name} (${id})` }))"
        :label="`Analysis in ${baseName(path)}`"
        min-width="0"
      />
      <v-btn text="Another review…" variant="outlined" height="40" @click="chooseReview" />
    </div>
    <NoticeBox v-if="problem" tone="error" role="alert">{{ problem }}</NoticeBox>
    <p v-else-if="!analysis" class="muted">
      Choose the analysis that is to get the parameters. You will see old beside new before anything is written.
    </p>
    <div class="tiled" :style="{ '--least': '340px' }">
      <section v-for="(test, index) in analysis?.tests" :key="test.id" class="panel stack ga-2 pa-4">
        <v-select
          v-model="picks[index]"
          :items="panelItems"
          :label="`Parameters for the review's ${test.name}`"
          class="flex-0-0"
        />
        <OldBesideNew v-for="change in changes.filter((each) => each.test === test.name)" :key="change.test" :change />
      </section>
    </div>
    <template #actions>
      <p class="muted small mr-auto">
        Your own review is never changed. Save into the same copy to add another analysis.
      </p>
    </template>
  </ModalDialog>
</template>
