<script setup lang="ts">
import { computed } from 'vue'
import { estimateOf, nearestRating, subjectsOf } from '../../../analysis/answer/ratings.ts'
import { questionKey } from '../../../analysis/answer/with-author-input.ts'
import { resultOf } from '../../../analysis/models/choose.ts'
import { useOverlays } from '../../common/overlays.ts'
import { useAuthored } from '../../state/authored.ts'
import { useProject } from '../../state/project.ts'
import { useShownRun } from '../shown-run.ts'
import PrevalenceField from '../../presentation/PrevalenceField.vue'
import CertaintyDialog from './CertaintyDialog.vue'
import WordsDialog from './WordsDialog.vue'

/** All that the author adds to the summary of findings. */
const props = defineProps<{ groupIndex: number }>()
const stored = useShownRun()
const { run, analysisId } = stored
const project = useProject()
const overlays = useOverlays()
const group = computed(() => run.groups[props.groupIndex])
const disabled = computed(() => project.view.readOnly || resultOf(run, group.value).answer.summaries.length === 0)
/** An estimate from other studies, or by another model, has been rated, and this one has not. */
const isRatedEarlier = computed(() => {
  const ratings = useAuthored().all.analysis[analysisId]?.ratings
  const own = subjectsOf(run).filter((subject) => subject.group === group.value)
  const shown = own.length > 1 ? own.slice(1) : own
  return shown.some(({ level }) => nearestRating(ratings, estimateOf(run, stored.table, group.value, level)))
})
</script>

<template>
  <div class="panel findings">
    <div>
      <p class="font-weight-bold">Prevalence in your setting</p>
      <p class="muted small">
        One or more percentages, which the report uses too. With none, the studies' quartiles are used.
      </p>
    </div>
    <PrevalenceField :analysis-id :given="run.options.prevalence" label="Prevalence in your setting" />
    <div>
      <p class="font-weight-bold">Complete the summary of findings</p>
      <p v-if="isRatedEarlier" class="text-warning small" role="status">
        Your GRADE ratings were of another estimate, so they are not reported here. Confirm or change them.
      </p>
      <p v-else class="muted small">Say what was asked, and how certain the evidence is.</p>
    </div>
    <div class="row">
      <v-btn
        text="Describe the question…"
        variant="outlined"
        :disabled
        @click="overlays.open(WordsDialog, { analysisId, questionKey: questionKey(group) })"
      />
      <v-btn
        text="Rate the certainty…"
        variant="outlined"
        :disabled
        @click="overlays.open(CertaintyDialog, { stored, groupIndex })"
      />
    </div>
  </div>
</template>

<style scoped>
.findings {
  display: grid;
  grid-template-columns: minmax(0, 1fr) min-content;
  gap: 12px 24px;
}
</style>
