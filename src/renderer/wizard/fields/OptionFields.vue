<script setup lang="ts">
import type { OptionName } from '../../../analysis/options/names.ts'
import FieldRow from './FieldRow.vue'
import OptionControl from './OptionControl.vue'

defineProps<{ names: readonly OptionName[] }>()
</script>

<template>
  <FieldRow v-for="name in names" :key="name" :name><OptionControl :name /></FieldRow>
</template>
