<script setup lang="ts">
import type { Block } from '../../../document/types.ts'
import { refit } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'
import FigureBlock from './FigureBlock.vue'
import NoticeBlock from './NoticeBlock.vue'
import TableBlock from './TableBlock.vue'

defineProps<{ block: Block; preview?: boolean; sortable?: boolean }>()
const stored = useShownRun()
</script>

<template>
  <TableBlock v-if="block.kind === 'table'" :table="block" :sortable @accept="refit(stored, $event.options)" />
  <NoticeBlock v-else-if="block.kind === 'notice'" :notice="block" @accept="refit(stored, $event.options)" />
  <figure v-else-if="block.kind === 'illustration'" class="panel py-3">
    <div class="d-flex flex-wrap ga-6">
      <FigureBlock v-for="figure in block.figures" :key="figure.id" :figure :run-id="preview ? undefined : stored.id" />
    </div>
    <figcaption class="muted small mt-1">{{ block.caption }}</figcaption>
  </figure>
  <p v-else class="prose text-break" :class="block.role">{{ block.text }}</p>
</template>

<style scoped>
.lead {
  font-size: 1rem;
}
.reference {
  font-size: 0.8125rem;
}
figcaption {
  /* It wraps to the figure's width, and never widens it. */
  contain: inline-size;
}
</style>
