<script setup lang="ts">
import { computed } from 'vue'
import { questionKey } from '../../../analysis/answer/with-author-input.ts'
import { resultOf } from '../../../analysis/models/choose.ts'
import { useOverlays } from '../../common/overlays.ts'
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
      <p class="muted small">Say what was asked, and how certain the evidence is.</p>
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
