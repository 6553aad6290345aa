<script setup lang="ts">
import { mdiArrowRight, mdiPlay } from '@mdi/js'
import { type Component, computed, ref } from 'vue'
import type { Entry } from '../../common/log.ts'
import { counted } from '../../common/wording.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import NoticeBox from '../common/NoticeBox.vue'
import ScreenTitle from '../common/ScreenTitle.vue'
import { showInLog, useLog } from '../state/log.ts'
import { useProject } from '../state/project.ts'
import { useRunner } from '../state/runner.ts'
import { warningsOf } from './checks.ts'
import { provideDraft } from './draft.ts'
import { type Step, STEPS } from './steps.ts'
import CovariateStep from './steps/CovariateStep.vue'
import DataStep from './steps/DataStep.vue'
import ModelStep from './steps/ModelStep.vue'
import OutputStep from './steps/OutputStep.vue'
import ReviewStep from './steps/ReviewStep.vue'
import StudiesStep from './steps/StudiesStep.vue'

const BODIES: Record<Exclude<Step, 'review'>, Component> = {
  data: DataStep,
  studies: StudiesStep,
  model: ModelStep,
  covariate: CovariateStep,
  output: OutputStep,
}
const ORDER = Object.keys(STEPS) as Step[]

const props = defineProps<{ id: number }>()
const project = useProject()
const runner = useRunner()
const log = useLog()
// The last known item serves for the moment between its deletion and this screen's.
const analysis = computed((last?: AnalysisItem) => (project.analysis(props.id) ?? last) as AnalysisItem)
const { reading, checked } = provideDraft(analysis)

const step = ref<Step>('data')
const at = computed(() => ORDER.indexOf(step.value))
const problems = computed(() => checked.value.problems)
const hasProblem = (name: Step): boolean => problems.value.some((problem) => problem.step === name)
/** The Data step shows its own. */
const unplaced = computed(() =>
  problems.value.filter((problem) => problem.step === step.value && !problem.option && step.value !== 'data'),
)

const readiness = computed(() => {
  const groups = checked.value.selection?.groups ?? []
  const studies = counted(
    new Set(groups.flatMap(({ rows }) => rows.map(({ study }) => study))).size,
    'study',
    'studies',
  )
  return groups.length === 0
    ? ''
    : `Ready to run: ${studies}${groups.length > 1 ? ` in ${groups.length} separate analyses` : ''}.`
})

const warnings = computed(() => log.entries.filter(({ level }) => level === 'warning').length)

showInLog({
  entries: () => {
    const errors = problems.value.map(({ code, message }): Entry => ({ level: 'error', code, message }))
    const refusals = runner.findingsOf('analysis', props.id)
    return [...(reading.value?.log ?? []), ...warningsOf(checked.value), ...(errors.length > 0 ? errors : refusals)]
  },
})
</script>

<template>
  <header class="screen-head">
    <ScreenTitle :title="analysis.name" :subtitle="project.dataSet(analysis.dataSetId)?.name ?? ''" />
    <v-tabs v-model="step" class="mt-1 mx-n3" aria-label="Steps">
      <v-tab v-for="(name, index) in ORDER" :key="name" :value="name" class="px-3 mr-2">
        <span class="ordinal" :class="hasProblem(name) ? 'bg-error' : name === step && 'bg-primary'" aria-hidden="true">
          {{ hasProblem(name) ? '!' : index + 1 }}
        </span>
        {{ STEPS[name] }}
        <span v-if="hasProblem(name)" class="d-sr-only">needs attention</span>
      </v-tab>
    </v-tabs>
  </header>
  <div :key="step" class="screen-body py-3" role="tabpanel" :aria-label="STEPS[step]">
    <div class="stack ga-3 content" :class="{ narrow: at > 1 }">
      <NoticeBox v-for="{ message } in unplaced" :key="message" tone="error" role="alert">{{ message }}</NoticeBox>
      <ReviewStep v-if="step === 'review'" @go="step = $event" />
      <component :is="BODIES[step]" v-else />
    </div>
  </div>
  <footer class="row foot">
    <v-btn text="Back" :disabled="at === 0" @click="step = ORDER[at - 1]" />
    <p class="flex-grow-1 text-end muted small mr-2" role="status">
      <a v-if="problems.length > 0" href="#" @click.prevent="step = problems[0].step"
        >The {{ STEPS[problems[0].step] }} step needs attention first.</a
      >
      <template v-else
        >{{ readiness }}
        <a v-if="warnings > 0" href="#" class="text-warning font-weight-bold" @click.prevent="log.pane = 'warning'"
          >See {{ counted(warnings, 'warning') }}</a
        ></template
      >
    </p>
    <v-btn
      v-if="step !== 'review'"
      :text="`Next: ${STEPS[ORDER[at + 1]]}`"
      :append-icon="mdiArrowRight"
      variant="outlined"
      @click="step = ORDER[at + 1]"
    />
    <v-btn
      text="Run"
      :prepend-icon="mdiPlay"
      color="primary"
      variant="flat"
      :disabled="!checked.selection || runner.progress !== null"
      @click="runner.start(id)"
    />
  </footer>
</template>

<style scoped>
.ordinal {
  width: 20px;
  margin-right: 8px;
  border-radius: 50%;
  font-size: 0.75rem;
  line-height: 20px;
}
.ordinal:not([class*='bg-']) {
  background: var(--tint);
}
.content {
  min-height: 100%;
}
.narrow {
  max-width: 860px;
  margin: 0 auto;
}
.foot {
  padding: 8px 24px;
  border-top: 1px solid var(--line);
  background: var(--surface);
}
</style>
