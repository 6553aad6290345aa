<script setup lang="ts">
import type { Section } from '../../../document/types.ts'
import PrevalencePanel from '../../presentation/PrevalencePanel.vue'
import SectionList from '../blocks/SectionList.vue'
import { useShownRun } from '../shown-run.ts'

defineProps<{ groupIndex: number; sections: Section[] }>()
const stored = useShownRun()
</script>

<template>
  <PrevalencePanel :stored />
  <SectionList :sections />
</template>
