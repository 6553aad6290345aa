<script setup lang="ts">
import { computed, ref } from 'vue'
import { gradesOf } from '../../../analysis/answer/judgements.ts'
import { ARM_NAMES } from '../../../analysis/answer/names.ts'
import { estimateOf, isSameEstimate, nearestRating, withRating } from '../../../analysis/answer/ratings.ts'
import { ratedLabel } from '../../../analysis/answer/result.ts'
import { contextOf } from '../../../analysis/reports/context.ts'
import { gradedSummaries } from '../../../analysis/sections/quality/certainty.ts'
import { gradeEvidence } from '../../../analysis/sections/quality/evidence.ts'
import type { StoredRun } from '../../../contract/views.ts'
import {
  certaintyFrom,
  type Grade,
  GRADE_DOMAINS,
  gradeAnswer,
  gradeAnswers,
  type GradeDomain,
} from '../../../data/quality/grade.ts'
import { capitalised } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import { usePresentedRun } from '../../presentation/presented.ts'
import { useAuthored } from '../../state/authored.ts'
import ModalDialog from '../../common/ModalDialog.vue'

function stepsFor(domain: GradeDomain): { value: number; title: string }[] {
  const steps = [...gradeAnswers(domain).keys(), gradeOf(domain).steps ?? 0]
  const answers = [...new Set(steps)].map((value) => ({
    value,
    title: capitalised(gradeAnswer(domain, value)) + (value ? ` (−${value})` : ''),
  }))
  return [{ value: -1, title: 'Not judged' }, ...answers]
}

const { stored, groupIndex } = defineProps<{ stored: StoredRun; groupIndex: number }>()
const emit = defineEmits<{ close: [] }>()
const authored = useAuthored()
const run = usePresentedRun(stored)
/** The evidence does not follow the judgements, so it is worked out once. */
const context = contextOf(run.value, run.value.groups[groupIndex])
const summaries = gradedSummaries(context)

const level = ref(0)
const summary = computed(() => summaries[level.value])
const arms = computed(() => ARMS.filter((arm) => summary.value[arm]))
const picked = ref(arms.value[0])
const outcome = computed(() => arms.value.find((arm) => arm === picked.value) ?? arms.value[0])
const evidence = computed(() => gradeEvidence(context, summary.value, outcome.value))
const grades = computed(() => gradesOf(run.value, context.group, ratedLabel(summary.value)))

function gradeOf(domain: GradeDomain): Grade {
  const found = grades.value.find((grade) => grade.outcome === outcome.value && grade.domain === domain)
  return found ?? { outcome: outcome.value, domain, steps: null, reason: '' }
}

const ratings = computed(() => authored.all.analysis[stored.analysisId]?.ratings)
const estimate = computed(() => estimateOf(stored.run, stored.table, context.group, ratedLabel(summary.value)))
const earlier = computed(() => nearestRating(ratings.value, estimate.value))

function rate(rated: Grade[]): Promise<void> {
  return authored.changeAnalysis(stored.analysisId, { ratings: withRating(ratings.value, estimate.value, rated) })
}

function judge(domain: GradeDomain, change: Partial<Grade>): Promise<void> {
  const own = ratings.value?.find((rating) => isSameEstimate(rating, estimate.value))?.grades ?? []
  const others = own.filter((other) => other.outcome !== outcome.value || other.domain !== domain)
  return rate([...others, { ...gradeOf(domain), ...change }])
}
</script>

<template>
  <ModalDialog
    title="Rate the certainty of the evidence (GRADE)"
    :width="1000"
    @close="emit('close')"
    @submit="emit('close')"
  >
    <div class="row">
      <v-tabs v-model="picked" aria-label="Outcome" class="flex-grow-1">
        <v-tab
          v-for="arm in arms"
          :key="arm"
          :value="arm"
          :text="`${ARM_NAMES[arm]}: ${certaintyFrom(grades, arm) ?? 'not rated'}`"
        />
      </v-tabs>
      <v-select
        v-if="summaries.length > 1"
        v-model="level"
        :items="summaries.map(({ name }, value) => ({ value, title: name }))"
        label="Evidence for"
        width="240"
        class="flex-0-0"
      />
    </div>
    <NoticeBox v-if="earlier" tone="info">
      This estimate ({{ estimate.words }}) is not rated. You rated another of this analysis ({{ earlier.words }}).
      <template #actions>
        <small-button text="Start from those ratings" @click="rate(earlier.grades)" />
      </template>
    </NoticeBox>
    <div v-for="domain in GRADE_DOMAINS" :key="`${level} ${outcome} ${domain}`" class="domain">
      <div>
        <strong>{{ capitalised(domain) }}</strong>
        <p class="muted small">{{ evidence[domain] }}</p>
      </div>
      <v-select
        :model-value="gradeOf(domain).steps ?? -1"
        :items="stepsFor(domain)"
        :aria-label="`Judgement: ${domain}`"
        @update:model-value="judge(domain, { steps: $event < 0 ? null : $event })"
      />
      <v-text-field
        :model-value="gradeOf(domain).reason"
        :aria-label="`Reason: ${domain}`"
        placeholder="Your reason, for a footnote"
        @update:model-value="judge(domain, { reason: $event })"
      />
    </div>
    <template #actions>
      <p class="muted small flex-grow-1">
        You judge; the program only shows the evidence. There is a rating once all five are judged.
      </p>
      <main-button type="submit" text="Done" />
    </template>
  </ModalDialog>
</template>

<style scoped>
.domain {
  display: grid;
  grid-template-columns: minmax(0, 4fr) 230px minmax(0, 3fr);
  align-items: start;
  gap: 12px;
}
</style>
