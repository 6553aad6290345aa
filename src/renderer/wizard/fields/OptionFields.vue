<script setup lang="ts">
import { computed } from 'vue'
import { OPTION_SPECS, type OptionName } from '../../../analysis/options.ts'
import { useDraft } from '../draft.ts'
import FieldRow from './FieldRow.vue'
import OptionControl from './OptionControl.vue'

const props = defineProps<{ names: readonly OptionName[] }>()
const { values, checked } = useDraft()

/** Those that have an effect, and any other that has been given a value, so that it can be seen and changed. */
const shown = computed(() =>
  props.names.filter((name) => values.value[name] || !OPTION_SPECS[name].idle?.(checked.value.options)),
)
</script>

<template>
  <FieldRow v-for="name in shown" :key="name" :name><OptionControl :name /></FieldRow>
</template>
