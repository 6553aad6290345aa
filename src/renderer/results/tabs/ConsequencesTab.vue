<script setup lang="ts">
import { fitOf } from '../../../analysis/models/thresholds/names.ts'
import type { Section } from '../../../document/types.ts'
import { usePresentedRun } from '../../presentation/presented.ts'
import { useShownRun } from '../shown-run.ts'
import SectionList from '../blocks/SectionList.vue'
import FindingsPanel from '../quality/FindingsPanel.vue'
import ThresholdSlider from '../thresholds/ThresholdSlider.vue'

const props = defineProps<{ groupIndex: number; sections: Section[] }>()
const stored = useShownRun()
const run = usePresentedRun(stored)
const fit = fitOf(stored.run.groups[props.groupIndex])
</script>

<template>
  <FindingsPanel :group-index />
  <ThresholdSlider v-if="fit" :run :group-index :fit />
  <SectionList :sections />
</template>
