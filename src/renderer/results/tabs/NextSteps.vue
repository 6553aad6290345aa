<script setup lang="ts">
import { summariesOf } from '../../../analysis/reports/context.ts'
import { mdiAccountGroupOutline, mdiArrowRight, mdiCheckboxMultipleMarkedOutline } from '@mdi/js'
import { computed, onMounted, shallowRef } from 'vue'
import { whyNoSummary } from '../../../analysis/answer/rows.ts'
import type { Group } from '../../../analysis/answer/run.ts'
import type { Action } from '../../common/overlays.ts'
import { useNavigation } from '../../state/navigation.ts'
import { useProject } from '../../state/project.ts'
import { furtherQuestions } from '../../wizard/further.ts'
import { useShownRun } from '../shown-run.ts'

const props = defineProps<{ group: Group }>()
const stored = useShownRun()
const navigation = useNavigation()
const project = useProject()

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
  ...(summariesOf(stored.run, props.group).length > 0 ? [FOR_PATIENTS] : []),
  ...(whyNoSummary(props.group) ? [] : [WITHOUT_A_STUDY]),
])
</script>

<template>
  <section v-if="steps.length > 0" aria-labelledby="next-steps">
    <h2 id="next-steps" class="eyebrow mb-1">What next?</h2>
    <div class="steps">
      <button v-for="step in steps" :key="step.label" type="button" class="plain row step" @click="step.run()">
        <v-icon :icon="step.icon" color="primary" size="20" />
        <span class="flex-grow-1 font-weight-medium">{{ step.label }}</span>
        <v-icon :icon="mdiArrowRight" color="muted" size="16" />
      </button>
    </div>
  </section>
</template>

<style scoped>
.steps {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
  gap: 8px;
}
.step {
  gap: 10px;
  padding: 8px 14px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--surface);
}
.step:hover {
  border-color: var(--primary);
}
</style>
