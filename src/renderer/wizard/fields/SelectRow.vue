<script setup lang="ts">
import type { OptionName } from '../../../analysis/options/spec.ts'
import { useDraft } from '../draft.ts'
import FieldRow from './FieldRow.vue'

/** A card's question that is answered from a list. Any further attribute is the list's. */
defineOptions({ inheritAttrs: false })
defineProps<{ name: OptionName; label: string; help: string }>()
const { checked, errorsOf } = useDraft()
</script>

<template>
  <FieldRow :name :label :help>
    <v-select
      :model-value="checked.options[name]"
      :aria-label="label"
      placeholder="Choose…"
      :error-messages="errorsOf(name)"
      v-bind="$attrs"
    />
    <template #below><slot /></template>
  </FieldRow>
</template>
