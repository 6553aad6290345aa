<script setup lang="ts">
import { computed } from 'vue'
import type { AnalysisRequest } from '../../../analysis/analyse.ts'
import type { LeftOut } from '../../../analysis/answer/author-input.ts'
import type { OptionValues } from '../../../analysis/options/spec.ts'
import { variantFigure } from '../../../analysis/sections/quality/sensitivity.ts'
import { srocFigure } from '../../../analysis/sections/sroc-plot.ts'
import { previewRequest, sensitivityName, sensitivityValues, tableOf } from '../../../analysis/refits.ts'
import { contextOf } from '../../../analysis/reports/context.ts'
import { resultOf } from '../../../analysis/models/choose.ts'
import { rowKey } from '../../../analysis/selection/selected.ts'
import { type Group } from '../../../analysis/answer/run.ts'
import { verdictOf } from '../../../analysis/answer/verdict.ts'
import { useOverlays } from '../../common/overlays.ts'
import { withChanges } from '../../options/values.ts'
import { usePresentedRun, useTicks } from '../../presentation/presented.ts'
import { addSensitivityAnalysis } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'
import { useLiveRefit } from './live-refit.ts'
import { effectOnOtherGroups } from './sensitivity.ts'
import NameDialog from '../../common/NameDialog.vue'
import StudyTicks from '../../studies/StudyTicks.vue'
import ValueRules from '../../studies/ValueRules.vue'
import FigureBlock from '../blocks/FigureBlock.vue'
import NoticeBlock from '../blocks/NoticeBlock.vue'
import SummaryShift from './SummaryShift.vue'

const { group } = defineProps<{ group: Group }>()
const stored = useShownRun()
const { run } = stored
const table = tableOf(stored.table, group)

const exclude = useTicks(stored.id, run.groups.indexOf(group), 'exclude')
const excludeif = useTicks(stored.id, run.groups.indexOf(group), 'excludeif')
const leftOut = computed((): LeftOut => ({ exclude: exclude.value, excludeif: excludeif.value }))
const isChanged = computed(() => exclude.value.length + excludeif.value.length > 0)

const request = (): AnalysisRequest => previewRequest(stored, group, leftOut.value)
const { result, busy } = useLiveRefit(() => (isChanged.value ? request() : null), request())
const reduced = computed(() => result.value?.value?.groups[0] ?? null)
const verdict = computed(
  () => reduced.value && result.value?.value && verdictOf(contextOf(result.value.value, reduced.value)),
)
/** One line, so that the list does not move under the pointer. The whole verdict is below. */
const status = computed(() => {
  if (result.value?.problem) return { tone: 'text-error', text: result.value.problem }
  if (verdict.value && verdict.value.tone !== 'good')
    return { tone: 'text-warning font-weight-bold', text: `${verdict.value.title}. See below.` }
  return {
    tone: 'muted',
    text: isChanged.value
      ? 'This is kept, and reported. Saving it runs the full checks.'
      : 'The summary and the plot follow your ticks.',
  }
})
const presented = usePresentedRun(stored)
const figure = computed(() => {
  const main = resultOf(presented.value, presented.value.groups[run.groups.indexOf(group)])
  return reduced.value
    ? variantFigure(main, { key: 'ticked', context: resultOf(presented.value, reduced.value) })
    : srocFigure(main)
})

const lines = computed(() => {
  const used = new Set((reduced.value ?? group).rows.map(rowKey))
  return group.rows.map((row) => ({ ...row, detail: row.level, used: used.has(rowKey(row)) }))
})

/** `changes` are those of a refit that the preview's verdict offers. */
async function save(changes: OptionValues = {}): Promise<void> {
  const dialog = {
    title: 'Save as a sensitivity analysis',
    name: sensitivityName(leftOut.value),
    note: effectOnOtherGroups(stored, group, leftOut.value),
    action: 'Save and run',
  }
  const name = await useOverlays().open<string>(NameDialog, dialog)
  // The plan itself reads a curve where the main analysis does, and goes on doing so as the data change.
  const values = withChanges(sensitivityValues(run, leftOut.value), { atspec: run.given.atspec, ...changes })
  if (name === null || !(await addSensitivityAnalysis(stored, name, values))) return
  // It is now an analysis of its own, and must not be reported twice.
  exclude.value = []
  excludeif.value = []
}
</script>

<template>
  <div class="explorer">
    <section class="panel stack ga-3 py-3">
      <div class="row">
        <div class="flex-grow-1">
          <h3>Leave studies out</h3>
          <p class="muted small">Untick them, or pick a column's value.</p>
        </div>
        <main-button text="Save as a sensitivity analysis" size="small" :disabled="!reduced" @click="save()" />
      </div>
      <ValueRules v-model="excludeif" :table />
      <StudyTicks v-model="exclude" :lines class="list" />
      <div class="stack ga-2" aria-live="polite" :aria-busy="busy && isChanged">
        <SummaryShift :run :full="group" :ticked="result ? reduced : group" />
        <p class="small" :class="status.tone">{{ status.text }}</p>
      </div>
    </section>
    <div class="panel pa-3"><FigureBlock :figure :stored /></div>
  </div>
  <NoticeBlock v-if="verdict && verdict.tone !== 'good'" :notice="verdict" @accept="save($event.options)" />
</template>

<style scoped>
.explorer {
  display: flex;
  flex-wrap: wrap;
  align-items: start;
  gap: 16px;
}
section {
  flex: 1 1 380px;
  min-height: 460px;
}
/* Numbers that have yet to follow the ticks fade, if the wait is long enough to read them. */
[aria-busy='true'] {
  opacity: 0.35;
  transition: opacity 0s 0.15s;
}
.list {
  flex: 1 1 0;
  min-height: 150px;
}
</style>
