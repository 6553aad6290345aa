<script setup lang="ts">
import { computed } from 'vue'
import { type Question, QUESTION_FIELDS } from '../../../analysis/answer/author-input.ts'
import ModalDialog from '../../common/ModalDialog.vue'
import { useAuthored } from '../../state/authored.ts'

const props = defineProps<{ analysisId: number; questionKey: string }>()
const emit = defineEmits<{ close: [] }>()
const authored = useAuthored()
const questions = computed(() => authored.all.analysis[props.analysisId]?.questions)

function type(field: keyof Question, text: string): Promise<void> {
  const question = { ...questions.value?.[props.questionKey], [field]: text }
  return authored.changeAnalysis(props.analysisId, { questions: { ...questions.value, [props.questionKey]: question } })
}
</script>

<template>
  <ModalDialog title="Describe the question" :width="640" @close="emit('close')" @submit="emit('close')">
    <p class="muted">Your words stand above the summary of findings. They are saved as you type.</p>
    <v-text-field
      v-for="(label, field) in QUESTION_FIELDS"
      :key="field"
      :model-value="questions?.[questionKey]?.[field]"
      :label
      @update:model-value="type(field, $event)"
    />
    <template #actions><main-button type="submit" text="Done" /></template>
  </ModalDialog>
</template>
