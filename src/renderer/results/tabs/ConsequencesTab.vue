<script setup lang="ts">
import { computed } from 'vue'
import { contextOf } from '../../../analysis/reports/context.ts'
import { thresholdTrial } from '../../../analysis/reports/try-threshold.ts'
import type { Section } from '../../../document/types.ts'
import { usePresentedRun } from '../../presentation/presented.ts'
import { useShownRun } from '../shown-run.ts'
import SectionList from '../blocks/SectionList.vue'
import FindingsPanel from '../quality/FindingsPanel.vue'
import ThresholdSlider from '../thresholds/ThresholdSlider.vue'

const props = defineProps<{ groupIndex: number; sections: Section[] }>()
const stored = useShownRun()
const run = usePresentedRun(stored)
const trial = computed(() => thresholdTrial(contextOf(run.value, run.value.groups[props.groupIndex])))
</script>

<template>
  <FindingsPanel :group-index />
  <ThresholdSlider v-if="trial" :trial />
  <SectionList :sections />
</template>
