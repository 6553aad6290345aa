<script setup lang="ts">
import type { OptionName } from '../../../analysis/options/spec.ts'
import { useDraft } from '../draft.ts'
import FieldRow from './FieldRow.vue'
import OptionControl from './OptionControl.vue'

defineProps<{ names: readonly OptionName[] }>()
const { isOffered } = useDraft()
</script>

<template>
  <FieldRow v-for="name in names.filter(isOffered)" :key="name" :name><OptionControl :name /></FieldRow>
</template>
