<script setup lang="ts">
import { mdiCompareHorizontal, mdiHistory, mdiPlay, mdiPlus, mdiRefresh, mdiTable, mdiTuneVariant } from '@mdi/js'
import type { DataSetItem, RunItem, RunStatus } from '../../contract/views.ts'
import { fullTime } from '../../document/format.ts'
import { newAnalysis } from '../actions/data.ts'
import { showSideBySide } from '../actions/items.ts'
import { reloadData } from '../changes/reload.ts'
import { moveFocus } from '../common/move-focus.ts'
import type { Action } from '../common/overlays.ts'
import { TONE_ICONS, type Tone } from '../common/tones.ts'
import { useNavigation } from '../state/navigation.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import { runAnalysis } from '../wizard/start.ts'
import TreeItem from './TreeItem.vue'

const STATUSES: Record<RunStatus, { tone: Tone; words: string }> = {
  ok: { tone: 'success', words: 'Finished' },
  warning: { tone: 'warning', words: 'Finished with warnings' },
  failed: { tone: 'error', words: 'A model failed' },
}

const project = useProject()
const outlines = useOutlines()
const navigation = useNavigation()

function markOf({ id, status }: RunItem): { icon: string; tone: Tone; words: string } {
  if (outlines.isOutOfDate(id)) return { icon: mdiHistory, tone: 'warning', words: 'Out of date' }
  return { icon: TONE_ICONS[STATUSES[status].tone], ...STATUSES[status] }
}

function sideBySide(id: number): Action {
  const disabled = project.runs().length < 2
  return { label: 'Side by side', icon: mdiCompareHorizontal, disabled, run: () => showSideBySide(id) }
}

function dataSetActions({ id, kind }: DataSetItem): Action[] {
  const disabled = project.view.readOnly
  return [
    { label: 'New analysis', icon: mdiPlus, disabled, run: () => newAnalysis(id) },
    ...(kind === 'typed'
      ? []
      : [{ label: 'Reload from the file…', icon: mdiRefresh, disabled, run: () => reloadData(id) }]),
  ]
}
</script>

<template>
  <nav
    class="position-relative"
    aria-label="Data sets, analyses and runs"
    @keydown.down="moveFocus($event, 1)"
    @keydown.up="moveFocus($event, -1)"
  >
    <p v-if="project.view.dataSets.length === 0" class="muted small px-2">Your data sets will be listed here.</p>
    <ul v-else>
      <li v-for="dataSet in project.view.dataSets" :key="dataSet.id">
        <TreeItem kind="dataSet" :item="dataSet" :own-actions="dataSetActions(dataSet)">
          <template #icon><v-icon :icon="mdiTable" size="16" color="muted" /></template>
        </TreeItem>
      </li>
    </ul>
    <section v-for="analysis in navigation.openAnalyses" :key="analysis.id" :aria-label="`History of ${analysis.name}`">
      <p class="eyebrow px-2 pt-4 pb-1">Analysis and history</p>
      <TreeItem
        kind="analysis"
        :item="analysis"
        :own-actions="[
          { label: 'Run', icon: mdiPlay, disabled: project.view.readOnly, run: () => runAnalysis(analysis.id) },
        ]"
      >
        <template #icon><v-icon :icon="mdiTuneVariant" size="16" color="muted" /></template>
      </TreeItem>
      <ul>
        <li v-for="run in analysis.runs" :key="run.id">
          <TreeItem
            kind="run"
            :item="{ id: run.id, name: outlines.nameOf(run.id) }"
            :hint="fullTime(run.createdAt)"
            :own-actions="[sideBySide(run.id)]"
          >
            <template #icon>
              <v-icon :icon="markOf(run).icon" :color="markOf(run).tone" :title="markOf(run).words" size="16" />
            </template>
            <span :class="outlines.isOutOfDate(run.id) ? 'stale text-warning d-block' : 'd-sr-only'">{{
              markOf(run).words
            }}</span>
          </TreeItem>
        </li>
      </ul>
    </section>
  </nav>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
.stale {
  font-size: 0.75rem;
  font-weight: 400;
}
</style>
