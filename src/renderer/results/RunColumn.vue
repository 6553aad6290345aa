<script setup lang="ts">
import { computed } from 'vue'
import type { Group } from '../../analysis/answer/run.ts'
import { verdictOf } from '../../analysis/answer/verdict.ts'
import { resultOf } from '../../analysis/models/choose.ts'
import { contextOf } from '../../analysis/reports/context.ts'
import { answerSentence } from '../../analysis/sections/answer/sentences.ts'
import { srocFigure } from '../../analysis/sections/sroc-plot.ts'
import type { StoredRun } from '../../contract/views.ts'
import { fixed } from '../../document/format.ts'
import { usePresentedRun } from '../presentation/presented.ts'
import { refit } from './refit.ts'
import AccuracyTiles from './AccuracyTiles.vue'
import FigureBlock from './blocks/FigureBlock.vue'
import NoticeBlock from './blocks/NoticeBlock.vue'
import GroupPicker from './GroupPicker.vue'

const props = defineProps<{ stored: StoredRun; group: Group; showsLikelihood: boolean }>()
const emit = defineEmits<{ pick: [group: Group] }>()
const { run } = props.stored
const context = computed(() => contextOf(run, props.group))
const shown = usePresentedRun(props.stored)
const presented = computed(() => resultOf(shown.value, shown.value.groups[run.groups.indexOf(props.group)]))
const fit = computed(() => context.value.answer.statistics)
</script>

<template>
  <div class="column">
    <div class="stack">
      <GroupPicker
        v-if="run.groups.length > 1"
        :model-value="run.groups.indexOf(group)"
        :run
        @update:model-value="emit('pick', run.groups[$event ?? 0])"
      />
      <AccuracyTiles :run :group />
    </div>
    <p>
      {{ answerSentence(context) }}
      <span v-if="showsLikelihood && fit?.aic != null" class="muted d-block"
        >-2 log L {{ fixed(fit.minus2LogL, 1) }} · AIC {{ fixed(fit.aic, 1) }}</span
      >
    </p>
    <NoticeBlock :notice="verdictOf(context)" @accept="refit(stored, $event.options)" />
    <FigureBlock :figure="srocFigure(presented)" :stored class="panel" />
  </div>
</template>

<style scoped>
.column {
  display: grid;
  grid-row: span 4;
  grid-template: subgrid / minmax(0, 1fr);
}
</style>
