<script setup lang="ts">
import { computed } from 'vue'
import { counted } from '../../../common/wording.ts'
import { addRevManAnalyses } from '../../actions/plan.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import { useProject } from '../../state/project.ts'
import { useDraft } from '../draft.ts'

/** A RevMan review comes with its own analyses, which spare the wizard. */
const { analysis, source } = useDraft()
const project = useProject()
const count = computed(() => {
  const { dataSetId, plan } = analysis.value
  const isAdded = project.view.analyses.some((each) => each.dataSetId === dataSetId && each.plan.revManId)
  const own = source.dataSet.value?.revMan?.analyses.filter(({ tests }) => tests.length > 0) ?? []
  return plan.isDraft && !isAdded && !project.view.readOnly ? own.length : 0
})
</script>

<template>
  <NoticeBox v-if="count > 0" tone="info" class="align-center">
    <strong>This review has {{ counted(count, 'analysis', 'analyses') }} of its own.</strong> Any parameters that were
    typed into RevMan are checked too.
    <template #aside
      ><main-button text="Fit the review's analyses" class="my-1" @click="addRevManAnalyses(analysis.dataSetId)"
    /></template>
  </NoticeBox>
</template>
