<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { summariesOf } from '../../../analysis/registry.ts'
import type { Group } from '../../../analysis/run.ts'
import type { Section } from '../../../document/types.ts'
import { useShownRun } from '../shown-run.ts'
import AccuracyTiles from '../AccuracyTiles.vue'
import DocumentBlock from '../blocks/DocumentBlock.vue'
import NoticeBlock from '../blocks/NoticeBlock.vue'
import SectionList from '../blocks/SectionList.vue'

/** More would push the verdict off the screen; the table below has them all. */
const MOST_TILES = 4

const props = defineProps<{ group: Group; sections: Section[] }>()
const { run } = useShownRun()
const simpler = useTemplateRef('simpler')

const layout = computed(() => {
  const [{ blocks }, ...further] = props.sections
  const [verdict, ...doubts] = blocks.filter((block) => block.kind === 'notice')
  const of = (kind: string): typeof blocks => blocks.filter((block) => block.kind === kind)
  return { verdict, doubts, further, words: of('paragraph'), plots: of('illustration'), tables: of('table') }
})
const hasTiles = computed(() => summariesOf(run, props.group).length <= MOST_TILES)
</script>

<template>
  <div class="answer">
    <div class="stack">
      <AccuracyTiles v-if="hasTiles" :run :group />
      <DocumentBlock v-for="(block, index) in layout.words" :key="index" :block />
      <NoticeBlock :notice="layout.verdict">
        <template v-if="layout.further.length > 0" #actions>
          <v-btn text="See the simpler models" size="small" variant="outlined" @click="simpler?.focus()" />
        </template>
      </NoticeBlock>
      <DocumentBlock v-for="(block, index) in layout.doubts" :key="index" :block />
    </div>
    <DocumentBlock v-for="(block, index) in layout.plots" :key="index" :block class="px-3" />
  </div>
  <DocumentBlock v-for="(block, index) in layout.tables" :key="index" :block />
  <div v-if="layout.further.length > 0" ref="simpler" tabindex="-1" class="simpler">
    <SectionList :sections="layout.further" />
  </div>
</template>

<style scoped>
.answer {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: 16px;
}
.answer > .stack {
  flex: 1 1 340px;
}
.simpler {
  outline: none;
}
</style>
