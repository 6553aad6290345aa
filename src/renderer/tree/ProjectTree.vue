<script setup lang="ts">
import { mdiCompareHorizontal, mdiPlay, mdiPlus, mdiTable, mdiTuneVariant } from '@mdi/js'
import { computed } from 'vue'
import type { RunStatus } from '../../contract/views.ts'
import { fullTime, shortTime } from '../../document/format.ts'
import { newAnalysis } from '../actions/data.ts'
import { showSideBySide } from '../actions/items.ts'
import { type Tone, TONE_ICONS } from '../common/tones.ts'
import { useProject } from '../state/project.ts'
import { runAnalysis } from '../wizard/start.ts'
import TreeItem from './TreeItem.vue'

const STATUSES: Record<RunStatus, { tone: Tone; words: string }> = {
  ok: { tone: 'success', words: 'Finished' },
  warning: { tone: 'warning', words: 'Finished with warnings' },
  failed: { tone: 'error', words: 'A model failed' },
}

const project = useProject()
const branches = computed(() =>
  project.view.dataSets.map((dataSet) => ({
    dataSet,
    analyses: project.view.analyses.filter((analysis) => analysis.dataSetId === dataSet.id),
  })),
)
const onlyOneRun = computed(() => project.runs().length < 2)

function moveFocus(event: KeyboardEvent, by: 1 | -1): void {
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>('.open')]
  const at = items.indexOf(event.target as HTMLElement)
  if (at < 0) return
  event.preventDefault()
  items[at + by]?.focus()
}
</script>

<template>
  <nav
    aria-label="Data sets, analyses and runs"
    @keydown.down="moveFocus($event, 1)"
    @keydown.up="moveFocus($event, -1)"
  >
    <p v-if="branches.length === 0" class="muted small px-2">Your data sets, analyses and runs will be listed here.</p>
    <ul v-else>
      <li v-for="{ dataSet, analyses } in branches" :key="dataSet.id" class="mb-2">
        <TreeItem
          kind="dataSet"
          :item="dataSet"
          :own-action="{ label: 'New analysis', icon: mdiPlus, run: () => newAnalysis(dataSet.id) }"
        >
          <template #icon><v-icon :icon="mdiTable" size="16" color="muted" /></template>
        </TreeItem>
        <ul>
          <li v-for="analysis in analyses" :key="analysis.id">
            <TreeItem
              kind="analysis"
              :item="analysis"
              :own-action="{ label: 'Run', icon: mdiPlay, run: () => runAnalysis(analysis.id) }"
            >
              <template #icon><v-icon :icon="mdiTuneVariant" size="16" color="muted" /></template>
            </TreeItem>
            <ul>
              <li v-for="run in analysis.runs" :key="run.id">
                <TreeItem
                  kind="run"
                  :item="run"
                  :own-action="{
                    label: 'Side by side',
                    icon: mdiCompareHorizontal,
                    disabled: onlyOneRun,
                    run: () => showSideBySide(run.id),
                  }"
                >
                  <template #icon>
                    <v-icon
                      :icon="TONE_ICONS[STATUSES[run.status].tone]"
                      :color="STATUSES[run.status].tone"
                      :title="STATUSES[run.status].words"
                      size="16"
                    />
                  </template>
                  <span class="d-sr-only">{{ STATUSES[run.status].words }}</span>
                  <time class="muted" :datetime="run.createdAt" :title="fullTime(run.createdAt)">{{
                    shortTime(run.createdAt)
                  }}</time>
                </TreeItem>
              </li>
            </ul>
          </li>
        </ul>
      </li>
    </ul>
  </nav>
</template>

<style scoped>
nav {
  position: relative;
}
ul {
  margin: 0;
  padding: 0;
  list-style: none;
}
time {
  margin-left: auto;
  font-size: 0.75rem;
  font-weight: 400;
  white-space: nowrap;
}
</style>
