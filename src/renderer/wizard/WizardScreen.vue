<script setup lang="ts">
import { mdiArrowRight, mdiPlay } from '@mdi/js'
import { type Component, computed, watch } from 'vue'
import type { Entry } from '../../common/log.ts'
import { counted } from '../../common/wording.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import { client } from '../client.ts'
import LongText from '../common/LongText.vue'
import NoticeBox from '../common/NoticeBox.vue'
import ScreenTitle from '../screen/ScreenTitle.vue'
import { showInLog, useLog } from '../state/log.ts'
import { useProject } from '../state/project.ts'
import { useRunner } from '../state/runner.ts'
import { warningsOf } from './checks.ts'
import { useKnownAnswers } from './data-doubts/known-answers.ts'
import { provideDraft } from './provide-draft.ts'
import { studiesIn } from './questions/plan.ts'
import { roleWords } from './role.ts'
import { runAnalysis } from './start.ts'
import { type Step, STEPS } from './steps.ts'
import CheckStep from './steps/CheckStep.vue'
import DataStep from './steps/DataStep.vue'
import QuestionStep from './steps/QuestionStep.vue'
import RevManOffer from './steps/RevManOffer.vue'
import StudiesStep from './steps/StudiesStep.vue'

const BODIES: Record<Step, Component> = {
  data: DataStep,
  question: QuestionStep,
  studies: StudiesStep,
  check: CheckStep,
}
const WITH_A_FIELD = ['test', 'covariate', 'pairedonly', 'adjust', 'byvar', 'positive']
const ORDER = Object.keys(STEPS) as Step[]

const props = defineProps<{ id: number }>()
const project = useProject()
const runner = useRunner()
const log = useLog()
// The last known item serves for the moment between its deletion and this screen's.
const analysis = computed((last?: AnalysisItem) => (project.analysis(props.id) ?? last) as AnalysisItem)
const draft = provideDraft(analysis)
const { reading, checked, place, needsTest, change } = draft
useKnownAnswers(draft)

const step = computed({ get: () => place.step as Step, set: (next) => (place.step = next) })
watch(step, (next) => next !== 'data' && (place.row = undefined))
const at = computed(() => ORDER.indexOf(step.value))
const problems = computed(() => checked.value.problems)
const hasProblem = (name: Step): boolean =>
  problems.value.some((problem) => problem.step === name && (problem.code !== 'unanswered' || name !== step.value))
/** Those that no field on screen shows. The first and last steps show their own. */
const unplaced = computed(() =>
  ['question', 'studies'].includes(step.value)
    ? problems.value.filter(
        (problem) =>
          problem.step === step.value && problem.code !== 'unanswered' && !WITH_A_FIELD.includes(problem.option ?? ''),
      )
    : [],
)

const readiness = computed(() => {
  const { selection } = checked.value
  if (!selection) return ''
  if (needsTest.value) return 'The data hold several tests. Run will ask which.'
  const { doubts, members } = checked.value
  if (members) return `Ready to run: ${counted(members.length, 'analysis', 'analyses')}.`
  if (doubts.length > 0) return `Run will ask ${counted(doubts.length, 'question')} about the data.`
  const { length } = selection.groups
  return `Ready to run: ${studiesIn(selection)}${length > 1 ? ` in ${length} separate analyses` : ''}.`
})

async function showOptionNames(shown: boolean | null): Promise<void> {
  if (project.startup) project.startup = { ...project.startup, optionNames: Boolean(shown) }
  await client.request('app.showOptionNames', { shown: Boolean(shown) })
}

/** A run that was started elsewhere and stopped by a doubt is asked about here, and is no error. */
watch(
  () => checked.value.doubts.length > 0 && runner.findingsOf('analysis', props.id)[0]?.code === 'data-in-doubt',
  (isStopped) => {
    if (!isStopped) return
    runner.forgetRefusal(props.id)
    log.pane = null
    step.value = 'check'
  },
  { immediate: true },
)

const warnings = computed(() => log.entries.filter(({ level }) => level === 'warning').length)

showInLog({
  entries: () => {
    const faults = problems.value.filter(({ code }) => code !== 'unanswered')
    const errors = faults.map(({ code, message }): Entry => ({ level: 'error', code, message }))
    const doubts = needsTest.value ? [] : warningsOf(checked.value)
    const refusals = runner.findingsOf('analysis', props.id)
    return [...(reading.value?.log ?? []), ...doubts, ...(errors.length > 0 ? errors : refusals)]
  },
  accept: (offer) => change(offer.options),
})
</script>

<template>
  <header class="screen-head">
    <ScreenTitle
      :title="analysis.name"
      :subtitle="[project.dataSet(analysis.dataSetId)?.name, roleWords(analysis)].filter(Boolean).join(' · ')"
    >
      <v-switch
        :model-value="project.startup?.optionNames"
        label="Show MetaDAS names"
        class="flex-0-0"
        @update:model-value="showOptionNames"
      />
    </ScreenTitle>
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
    <div class="stack ga-3 content" :class="{ narrow: step === 'question' || step === 'check' }">
      <NoticeBox v-for="{ message } in unplaced" :key="message" tone="error" role="alert"
        ><LongText :text="message"
      /></NoticeBox>
      <RevManOffer v-if="step === 'data'" />
      <component :is="BODIES[step]" />
    </div>
  </div>
  <footer class="row screen-foot">
    <v-btn text="Back" :disabled="at === 0" @click="step = ORDER[at - 1]" />
    <p class="flex-grow-1 text-end muted small mr-2" role="status">
      <template v-if="problems[0]?.step === step">{{
        problems[0].code === 'unanswered' ? problems[0].message : 'This step needs attention first.'
      }}</template>
      <a v-else-if="problems.length > 0" href="#" @click.prevent="step = problems[0].step"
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
      v-if="step !== 'check'"
      :text="`Next: ${STEPS[ORDER[at + 1]]}`"
      :append-icon="mdiArrowRight"
      variant="outlined"
      @click="step = ORDER[at + 1]"
    />
    <main-button
      text="Run"
      :prepend-icon="mdiPlay"
      :disabled="!checked.selection || runner.progress !== null || project.view.readOnly"
      @click="runAnalysis(id)"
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
  max-width: 900px;
  margin: 0 auto;
}
</style>
