<script setup lang="ts">
import type { Group } from '../../../analysis/run.ts'
import type { Section } from '../../../document/types.ts'
import SectionList from '../blocks/SectionList.vue'
import AddToRun from '../tabs/AddToRun.vue'
import SensitivityExplorer from './SensitivityExplorer.vue'

defineProps<{ group: Group; sections: Section[] }>()
</script>

<template>
  <SensitivityExplorer v-if="group.basic" :group />
  <AddToRun tab="robustness" />
  <SectionList :sections />
</template>
