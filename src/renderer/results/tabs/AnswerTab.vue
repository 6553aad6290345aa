<script setup lang="ts">
import { computed, ref } from 'vue'
import { categories } from '../../../analysis/answer/rows.ts'
import type { Group } from '../../../analysis/answer/run.ts'
import { resultOf } from '../../../analysis/models/choose.ts'
import { claimClause } from '../../../analysis/answer/claims.ts'
import type { Section } from '../../../document/types.ts'
import { useShownRun } from '../shown-run.ts'
import AccuracyTiles from '../AccuracyTiles.vue'
import DocumentBlock from '../blocks/DocumentBlock.vue'
import SectionList from '../blocks/SectionList.vue'
import DifferenceTiles from '../DifferenceTiles.vue'
import DirectStudies from '../DirectStudies.vue'
import NextSteps from './NextSteps.vue'
import ResultFold from './ResultFold.vue'

/** Of more than this, only the first is shown unasked. */
const MOST_WARNINGS = 2

const props = defineProps<{ group: Group; sections: Section[] }>()
const { run } = useShownRun()

const hasLevels = categories(run, props.group).length > 0

/** The tab has one level of headings. */
function withTitle(section: Section): Section {
  return { ...section, title: section.title ?? section.heading, heading: '' }
}

const layout = computed(() => {
  const [{ blocks }, ...rest] = props.sections
  const [verdict, ...doubts] = blocks.filter((block) => block.kind === 'notice')
  const of = (kind: string): typeof blocks => blocks.filter((block) => block.kind === kind)
  const isFolded = ({ topic, id, isDetail }: Section): boolean =>
    topic !== 'answer' && (Boolean(isDetail) || id.endsWith('pairs'))

  return {
    verdict,
    doubts,
    words: of('paragraph'),
    plots: of('illustration'),
    tables: of('table'),
    further: rest.filter((section) => !isFolded(section)).map(withTitle),
    folded: rest.filter(isFolded).map(withTitle),
  }
})
const showsEveryDoubt = ref(layout.value.doubts.length <= MOST_WARNINGS)
const doubts = computed(() => layout.value.doubts.slice(0, showsEveryDoubt.value ? undefined : 1))

const result = resultOf(run, props.group)
const isSingle = result.answer.summaries.length < 2 || result.answer.model === 'thresholds'
const hasDifferences = hasLevels && claimClause(result) !== null
</script>

<template>
  <div class="answer" :class="{ single: isSingle }">
    <div class="stack ga-3">
      <DifferenceTiles v-if="hasDifferences" :result><DirectStudies :result /></DifferenceTiles>
      <template v-else>
        <AccuracyTiles :run :group />
        <DocumentBlock v-for="(block, index) in layout.words" :key="index" :block />
        <DirectStudies v-if="hasLevels" :result is-said />
      </template>
      <DocumentBlock :block="layout.verdict" />
      <DocumentBlock v-for="(block, index) in doubts" :key="index" :block />
      <v-btn
        v-if="layout.doubts.length > doubts.length"
        :text="`Show ${layout.doubts.length - doubts.length} more warnings`"
        color="primary"
        class="align-self-start"
        @click="showsEveryDoubt = true"
      />
      <template v-if="hasDifferences">
        <AccuracyTiles :run :group />
        <DocumentBlock v-for="(block, index) in layout.words" :key="index" :block />
      </template>
    </div>
    <div class="stack plots">
      <DocumentBlock v-for="(block, index) in layout.plots" :key="index" :block class="px-3" />
    </div>
    <NextSteps :group />
  </div>
  <DocumentBlock v-for="(block, index) in layout.tables" :key="index" :block />
  <SectionList :sections="layout.further" />
  <ResultFold
    v-if="layout.folded.length > 0"
    name="comparison"
    title="The comparison in detail"
    :status="`${layout.folded.map(({ title }) => title).join('. ')}.`"
  >
    <SectionList :sections="layout.folded" />
  </ResultFold>
</template>

<style scoped>
/* The figure stands beside the answer, and the next steps take the room under it. */
.answer {
  display: grid;
  align-items: start;
  gap: 16px;
}
.plots {
  justify-self: center;
  max-width: 100%;
}
@media (min-width: 1000px) {
  .answer {
    grid-template: auto 1fr / minmax(300px, 1fr) auto;
  }
  .plots {
    grid-row: span 2;
  }
}
/* Tiles of several levels need more room than the figure would leave. */
@media (max-width: 1239px) {
  .answer:not(.single) {
    grid-template: none / minmax(0, 1fr);
  }
  .answer:not(.single) .plots {
    grid-row: auto;
  }
}
</style>
