<script setup lang="ts">
import { computed, ref } from 'vue'
import type { StoredRun } from '../../shared/contract/views.ts'
import { fixed } from '../../shared/document/format.ts'
import { answerSentence, mainFit, verdictOf } from '../../shared/document/index.ts'
import { srocFigure } from '../../shared/figures/index.ts'
import AccuracyTiles from './AccuracyTiles.vue'
import FigureBlock from './blocks/FigureBlock.vue'
import NoticeBlock from './blocks/NoticeBlock.vue'

const { stored } = defineProps<{ stored: StoredRun }>()
const { run } = stored
const groupItems = run.groups.map(({ by }, value) => ({ title: by ?? '', value }))
const groupIndex = ref(0)
const group = computed(() => run.groups[groupIndex.value])
const fit = computed(() => mainFit(group.value))
</script>

<template>
  <div class="column">
    <div class="stack">
      <v-select
        v-if="run.groups.length > 1"
        v-model="groupIndex"
        :items="groupItems"
        :label="run.columns.by ?? 'Test'"
        class="flex-0-0"
      />
      <AccuracyTiles :run :group />
    </div>
    <p>
      {{ answerSentence(run, group) }}
      <span v-if="fit?.aic != null" class="muted d-block"
        >-2 log L {{ fixed(fit.minus2LogL, 1) }} · AIC {{ fixed(fit.aic, 1) }}</span
      >
    </p>
    <NoticeBlock :notice="verdictOf(run, group)" />
    <FigureBlock :figure="srocFigure(run, group)" :run-id="stored.id" class="panel" />
  </div>
</template>

<style scoped>
.column {
  display: grid;
  grid-row: span 4;
  grid-template: subgrid / minmax(0, 1fr);
}
</style>
