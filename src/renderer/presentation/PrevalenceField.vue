<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { plain } from '../../document/format.ts'
import { useAuthored } from '../state/authored.ts'
import { percentagesText, readPercentages } from './percentages.ts'

/** `given` is the analysis's or the run's own option, which holds until this field is changed; `fault` is what is wrong with it. */
const props = defineProps<{ analysisId: number; given: number[] | null; label: string; fault?: string }>()
const emit = defineEmits<{ changed: [] }>()
const authored = useAuthored()
void authored.load()

const saved = computed(() => authored.all.analysis[props.analysisId]?.prevalences ?? props.given ?? [])
const text = ref(percentagesText(saved.value))
const read = computed(() => readPercentages(text.value))
/** Someone who types 0.2 may mean 20%. */
const hint = computed(() => {
  const small = read.value.proportions?.find((each) => each < 0.01)
  return small === undefined ? undefined : `${plain(100 * small)}% is ${plain(1000 * small)} in 1,000 people.`
})

watch(saved, (proportions) => {
  if (proportions.join() !== read.value.proportions?.join()) text.value = percentagesText(proportions)
})

async function type(typed: string): Promise<void> {
  text.value = typed
  const { proportions } = read.value
  if (!proportions) return
  const saving = authored.changeAnalysis(props.analysisId, { prevalences: proportions })
  emit('changed')
  await saving
}
</script>

<template>
  <div>
    <v-text-field
      :model-value="text"
      :aria-label="label"
      placeholder="such as 5, 20, 50"
      suffix="%"
      persistent-placeholder
      :error-messages="read.problem ?? fault"
      :messages="hint"
      @update:model-value="type"
    />
    <div v-if="read.choices.length > 0" class="row mt-2">
      <small-button v-for="choice in read.choices" :key="choice.text" :text="choice.label" @click="type(choice.text)" />
    </div>
  </div>
</template>
