<script setup lang="ts">
import { computed, nextTick, ref } from 'vue'
import { designOf } from '../../../analysis/answer/design.ts'
import { OPTION_NAMES, OPTION_SPECS } from '../../../analysis/options/options.ts'
import type { OptionName } from '../../../analysis/options/spec.ts'
import { counted, joined } from '../../../common/wording.ts'
import { copyOutActions } from '../../macro/copy-out.ts'
import { describeValue } from '../../options/values.ts'
import { warningsOf } from '../checks.ts'
import DoubtNotice from '../data-doubts/DoubtNotice.vue'
import { doubtsAbout } from '../../../analysis/answer/before-the-run.ts'
import { useDraft } from '../draft.ts'
import { otherRules } from '../questions/tests.ts'
import { type Step, stepOf, STEPS } from '../steps.ts'
import { conditionWords } from '../../../analysis/selection/condition-words.ts'
import LongText from '../../common/LongText.vue'
import NoticeBox from '../../common/NoticeBox.vue'
import OptionCode from '../fields/OptionCode.vue'
import SettingsFold from '../fields/SettingsFold.vue'
import WarningList from './WarningList.vue'

const { analysis, values, checked, needsTest, place } = useDraft()
const isUnfolded = ref(checked.value.problems.some(({ step }) => step === 'check'))

const plan = computed(() => {
  const { asked, question, selection, members } = checked.value
  const { forEach = [], against } = analysis.value.plan
  if (members && !needsTest.value) {
    const what = against ? `Compare with ${against}` : `Ask “${question?.title}”`
    return `${what} for each ${joined(forEach)}. That makes ${counted(members.length, 'analysis', 'analyses')} of today's data.`
  }
  return asked && selection && !needsTest.value ? question?.plan(asked, selection) : undefined
})
const doubts = computed(() => {
  const { selection, options, members } = checked.value
  return selection && !members && !needsTest.value ? doubtsAbout(selection, options) : []
})
const designs = computed(() => {
  const { selection, options } = checked.value
  return selection?.groups.map((group) => designOf(group, options)) ?? []
})
const problems = computed(() => checked.value.problems.filter(({ step }) => step !== 'check'))

/** What has been set, beyond what the plan says. */
const settings = computed(() => {
  const { asked, options } = checked.value
  const excludeif = asked && options.covariate !== null ? otherRules(asked.table, options.excludeif) : options.excludeif
  const chosen = {
    only: options.only.map((text) => conditionWords(text)),
    excludeif: excludeif.map((text) => conditionWords(text)),
    accept: options.accept.filter((study) => study !== 'none'),
  }
  const given = { ...values.value, ...chosen, test: '', covariate: '', method: '', atspec: '', adjust: '' }
  return OPTION_NAMES.filter((name) => given[name]?.length).map((name) => ({ name, text: describeValue(given, name) }))
})

async function goTo(step: Step, option?: OptionName): Promise<void> {
  const isHere = step === 'check' || (step === 'question' && option !== undefined)
  if (isHere) isUnfolded.value = true
  else place.step = step
  await nextTick()
  const field = document.querySelector(`[data-option="${option}"]`)
  field?.scrollIntoView({ block: 'center' })
  field?.querySelector('input')?.focus()
}
</script>

<template>
  <NoticeBox v-for="{ message, step } in problems" :key="message" tone="error">
    <LongText :text="message" />
    <template #actions>
      <small-button :text="`Go to ${STEPS[step]}`" @click="goTo(step)" />
    </template>
  </NoticeBox>
  <NoticeBox v-if="needsTest" tone="info">
    The data hold several tests, and you have not said which to analyse.
    <template #actions>
      <small-button text="Choose the test" @click="goTo('question')" />
    </template>
  </NoticeBox>
  <DoubtNotice />
  <section v-if="plan" class="panel stack ga-2" aria-labelledby="plan">
    <h2 id="plan" class="eyebrow">What will be run</h2>
    <p class="plan text-break">{{ plan }}</p>
    <div v-if="settings.length > 0" class="row flex-wrap">
      <button
        v-for="{ name, text } in settings"
        :key="name"
        type="button"
        class="plain setting small text-truncate"
        title="Change this"
        @click="goTo(stepOf(name), name)"
      >
        <span class="muted">{{ OPTION_SPECS[name].label }}<OptionCode :name />:</span> {{ text }}
      </button>
    </div>
  </section>
  <NoticeBox v-for="doubt in doubts" :key="doubt" tone="warning">{{ doubt }}</NoticeBox>
  <WarningList v-if="!needsTest" :warnings="warningsOf(checked)" />
  <SettingsFold v-model="isUnfolded" />
  <div class="row">
    <v-btn
      v-for="action in copyOutActions(values, analysis.dataSetId, designs)"
      :key="action.label"
      :text="action.label"
      size="small"
      color="primary"
      @click="action.run()"
    />
  </div>
</template>

<style scoped>
.plan {
  font-size: 1.125rem;
  line-height: 1.45;
}
.setting {
  max-width: 100%;
  padding: 3px 10px;
  border-radius: 12px;
  background: var(--tint);
}
.setting:hover {
  background: var(--primary-wash);
}
</style>
