<script setup lang="ts">
import { whyNotPooled } from '../../../analysis/answer/result.ts'
import type { Group } from '../../../analysis/answer/run.ts'
import { resultOf } from '../../../analysis/models/choose.ts'
import { canExplore } from '../../../analysis/reports/checks.ts'
import type { Action } from '../../common/overlays.ts'
import { useNavigation } from '../../state/navigation.ts'
import { useProject } from '../../state/project.ts'
import { furtherQuestions } from '../../wizard/further.ts'
import { useShownRun } from '../shown-run.ts'
import { mdiAccountGroupOutline, mdiArrowRight, mdiCheckboxMultipleMarkedOutline } from '@mdi/js'
import { computed, onMounted, shallowRef } from 'vue'

const props = defineProps<{ group: Group }>()
const stored = useShownRun()
const navigation = useNavigation()
const project = useProject()

const result = resultOf(stored.run, props.group)
const questions = shallowRef<Action[]>([])
onMounted(async () => {
  if (!project.view.readOnly) questions.value = await furtherQuestions(stored, props.group)
})

function leaveStudiesOut(): void {
  navigation.unfolded = ['robustness']
  navigation.place.tab = 'checks'
}

const FOR_PATIENTS: Action = {
  label: 'What does it mean for patients?',
  icon: mdiAccountGroupOutline,
  run: () => (navigation.place.tab = 'practice'),
}
const WITHOUT_A_STUDY: Action = {
  label: 'Does it rest on one study?',
  icon: mdiCheckboxMultipleMarkedOutline,
  run: leaveStudiesOut,
}
const steps = computed(() => [
  ...questions.value,
  ...(result.answer.summaries.length > 0 ? [FOR_PATIENTS] : []),
  ...(whyNotPooled(result) || !canExplore(result) ? [] : [WITHOUT_A_STUDY]),
])
</script>

<template>
  <section v-if="steps.length > 0" aria-labelledby="next-steps">
    <h2 id="next-steps" class="eyebrow mb-1">What next?</h2>
    <div class="tiled ga-2" :style="{ '--least': '280px' }">
      <button v-for="step in steps" :key="step.label" type="button" class="plain panel row step" @click="step.run()">
        <v-icon :icon="step.icon" color="primary" size="20" />
        <span class="flex-grow-1 font-weight-medium">{{ step.label }}</span>
        <v-icon :icon="mdiArrowRight" color="muted" size="16" />
      </button>
    </div>
  </section>
</template>

<style scoped>
.step {
  gap: 10px;
  padding: 8px 14px;
}
.step:hover {
  border-color: var(--primary);
}
</style>
