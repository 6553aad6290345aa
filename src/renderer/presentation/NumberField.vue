<script setup lang="ts">
import { computed, ref, watch } from 'vue'

/** Only a number within the limits, or nothing, reaches the model. */
const props = defineProps<{ label: string; unit: string; least: number; most: number; placeholder: number }>()
const value = defineModel<number | undefined>()
const text = ref(String(value.value ?? ''))

const typed = computed(() => (text.value.trim() === '' ? undefined : Number(text.value.replace(',', '.'))))
const isValid = computed(() => typed.value === undefined || (typed.value >= props.least && typed.value <= props.most))

watch([typed, isValid], () => {
  if (isValid.value && typed.value !== value.value) value.value = typed.value
})
</script>

<template>
  <v-text-field
    v-model="text"
    :label
    :suffix="unit"
    :placeholder="String(placeholder)"
    persistent-placeholder
    inputmode="decimal"
    :error-messages="isValid ? undefined : `Give ${least} to ${most}.`"
  />
</template>
