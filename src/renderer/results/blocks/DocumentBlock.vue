<script setup lang="ts">
import { plainTable } from '../../../document/footnotes.ts'
import { captionOf, styled } from '../../../document/plots/style.ts'
import type { Block, Illustration } from '../../../document/types.ts'
import { figureStyle } from '../../presentation/presented.ts'
import { refit } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'
import FigureBlock from './FigureBlock.vue'
import NoticeBlock from './NoticeBlock.vue'
import TableBlock from './TableBlock.vue'

defineProps<{ block: Block; sortable?: boolean }>()
const stored = useShownRun()

function styledCaption(block: Illustration): string {
  return captionOf({ ...block, figures: block.figures.map((figure) => styled(figure, figureStyle(stored, figure.id))) })
}
</script>

<template>
  <TableBlock
    v-if="block.kind === 'table'"
    :table="plainTable(block)"
    :sortable
    @accept="refit(stored, $event.options)"
  />
  <NoticeBlock v-else-if="block.kind === 'notice'" :notice="block" @accept="refit(stored, $event.options)" />
  <figure v-else-if="block.kind === 'illustration'" class="panel py-3">
    <div class="d-flex flex-wrap ga-6">
      <FigureBlock v-for="figure in block.figures" :key="figure.id" :figure :stored />
    </div>
    <figcaption class="muted small mt-1">{{ styledCaption(block) }}</figcaption>
  </figure>
  <p v-else class="prose text-break" :class="block.role">{{ block.text }}</p>
</template>

<style scoped>
.reference {
  font-size: 0.8125rem;
}
figcaption {
  /* It wraps to the figure's width, and never widens it. */
  contain: inline-size;
}
</style>
