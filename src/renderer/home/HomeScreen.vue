<script setup lang="ts">
import { mdiBookOpenOutline, mdiChevronDown, mdiPlus, mdiRefresh } from '@mdi/js'
import { computed, onMounted, ref, useTemplateRef, watch } from 'vue'
import { studiesNotes } from '../../analysis/answer/wording.ts'
import { counted, joined } from '../../common/wording.ts'
import { markNotes, prose } from '../../document/blocks.ts'
import { newAnalysis, openData } from '../actions/data.ts'
import {
  addRevManAnalyses,
  chooseDataSet,
  isFromRevMan,
  openPlan,
  saveAllParameters,
  savePlan,
  writeAllIntoReview,
} from '../actions/plan.ts'
import ActionMenu from '../common/ActionMenu.vue'
import type { Action } from '../common/overlays.ts'
import ScreenTitle from '../screen/ScreenTitle.vue'
import { exportReview } from '../results/exports.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import { useRunner } from '../state/runner.ts'
import HomeNotices, { type Filter } from './HomeNotices.vue'
import { type Line, tableLines } from './lines.ts'
import ResultsTable from './ResultsTable.vue'

const project = useProject()
const runner = useRunner()
const table = useResultsTable()
table.whileShown()

/** A line that has not changed stays the same object, and so is not drawn again. */
const lines = computed((last: Line[] = []) => {
  const known = new Map(last.map((line) => [JSON.stringify(line), line]))
  const now = tableLines(table.rows ?? [], project.analysis, table.lastUpdate?.before)
  return now.map((line) => known.get(JSON.stringify(line)) ?? line)
})

const filter = ref<Filter>(null)
const shown = computed(() => {
  const differing = new Set(
    table.rows?.flatMap(({ id, state, typed }) =>
      state === 'current' && typed[0]?.code === 'typed-differs' ? id : [],
    ),
  )
  const isWanted = (line: Line): boolean =>
    filter.value === 'moved' ? line.hasMoved : line.kind === 'analysis' && differing.has(line.id)
  const found = filter.value ? lines.value.filter(isWanted) : []
  // Away from its row or its main analysis, a line needs its whole name.
  const withName = (line: Line): Line => {
    const main = project.analysis(line.kind === 'low-risk' ? line.id : (project.analysis(line.id)?.mainId ?? 0))
    return { ...line, depth: 0, isMovable: false, label: main ? `${main.name}: ${line.name}` : line.name }
  }
  return found.length > 0 ? found.map(withName) : lines.value
})

const hasRuns = computed(() => project.view.analyses.some(({ runs }) => runs.length > 0))
const subtitle = computed(() => {
  if (!table.rows) return 'Reading the plan…'
  const count = lines.value.filter(({ kind }) => kind === 'analysis' || kind === 'low-risk').length
  const among = (...states: string[]): number => table.rows?.filter(({ state }) => states.includes(state)).length ?? 0
  const counts = {
    'out of date': among('stale'),
    'not fitted yet': among('new', 'draft'),
    stopped: among('doubt', 'stopped'),
    failed: table.rows.filter(({ state, results }) => state === 'current' && results[0]?.status.words === 'Failed')
      .length,
  }
  const others = Object.entries(counts).flatMap(([words, number]) => (number > 0 ? `${number} ${words}` : []))
  const isAllWell = table.isFresh && count > 0 && others.length === 0 && among('reading') === 0
  return [counted(count, 'analysis', 'analyses'), ...others, ...(isAllWell ? ['up to date'] : [])].join(' · ')
})

const footnotes = computed(() => {
  const results = table.rows?.flatMap((row) => row.results) ?? []
  const intervals = results.flatMap((result) => result.intervals)
  const levels = joined([...new Set(intervals.map((name) => name.split(' ')[0]))].sort(), 'or')
  const isBayesian = intervals.some((name) => name.endsWith('credible'))
  const all = results.flatMap((result) => result.lines)
  return prose([
    levels &&
      `In brackets: ${levels} confidence intervals${isBayesian ? ', or credible intervals where the fit is Bayesian' : ''}.`,
    all.some(({ studies }) => studies === '') && 'Differences are in percentage points.',
    ...studiesNotes(all.map(({ studies }) => studies)),
    ...markNotes(all.flatMap(({ cells }) => cells)),
  ])
})

async function addAnalysis(): Promise<void> {
  if (project.view.dataSets.length === 0) return openData()
  const id = await chooseDataSet('Add an analysis')
  if (id !== null) await newAnalysis(id)
}

const reviews = computed(() => project.view.dataSets.filter(isFromRevMan))
const actions = computed((): Action[] => {
  const { readOnly, analyses } = project.view
  const isBusy = readOnly || runner.progress !== null
  const of = (name: string): string => (reviews.value.length > 1 ? name : 'the review')
  return [
    { label: 'Open a plan from a spreadsheet…', disabled: isBusy, run: openPlan },
    { label: 'Save the plan as a spreadsheet…', disabled: analyses.every(({ plan }) => plan.isDraft), run: savePlan },
    {
      label: 'Save all parameters for RevMan Web…',
      disabled: !hasRuns.value,
      startsGroup: true,
      run: saveAllParameters,
    },
    ...reviews.value.flatMap((review): Action[] => {
      const isAdded = analyses.some(({ dataSetId, plan }) => dataSetId === review.id && plan.revManId)
      const write = { label: `Write all parameters into a copy of ${of(review.name)}…`, disabled: !isAdded }
      return [
        ...(review.kind === 'rm5' ? [{ ...write, run: () => writeAllIntoReview(review) }] : []),
        { label: `Add the analyses of ${of(review.name)}`, disabled: isBusy, run: () => addRevManAnalyses(review.id) },
      ]
    }),
  ]
})

const body = useTemplateRef('body')
const restore = (): void => body.value?.scrollTo({ top: table.scrollTop })
onMounted(restore)
watch(filter, () => body.value?.scrollTo({ top: 0 }))
</script>

<template>
  <header class="screen-head pb-3">
    <ScreenTitle title="Table of results" :subtitle>
      <v-btn :append-icon="mdiChevronDown" class="px-2">More<ActionMenu label="More" :actions /></v-btn>
      <v-btn
        text="Add an analysis"
        :prepend-icon="mdiPlus"
        variant="outlined"
        :disabled="project.view.readOnly"
        @click="addAnalysis"
      />
      <v-btn
        text="Update all"
        :prepend-icon="mdiRefresh"
        :color="table.due.length > 0 ? 'primary' : undefined"
        :variant="table.due.length > 0 ? 'flat' : 'outlined'"
        :disabled="project.view.readOnly || runner.progress !== null"
        @click="runner.updateAll()"
      />
      <v-btn
        text="Report…"
        :prepend-icon="mdiBookOpenOutline"
        :color="table.due.length > 0 ? undefined : 'primary'"
        :variant="table.due.length > 0 ? 'outlined' : 'flat'"
        :disabled="!hasRuns"
        @click="exportReview"
      />
    </ScreenTitle>
  </header>
  <HomeNotices v-model="filter" :lines class="flex-0-0 notices" />
  <div ref="body" class="screen-body pa-0" @scroll.passive="table.scrollTop = body?.scrollTop ?? 0">
    <template v-if="lines.length > 0">
      <ResultsTable :lines="shown" />
      <p class="muted small px-6 py-3">{{ footnotes }}</p>
    </template>
    <p v-else-if="table.rows" class="muted pa-6">Each analysis that you add gets a row here, with its results.</p>
  </div>
</template>

<style scoped>
.notices {
  max-height: 40vh;
  overflow-y: auto;
}
</style>
