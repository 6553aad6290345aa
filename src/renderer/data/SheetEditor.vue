<script setup lang="ts">
import { mdiCalculatorVariantOutline, mdiMenuDown, mdiRedo, mdiTableRowRemove, mdiUndo } from '@mdi/js'
import { computed, onMounted, ref, useTemplateRef } from 'vue'
import { type Reading, type Role, ROLES } from '../../data/reading.ts'
import type { DataSet } from '../../data/table.ts'
import { groupBy } from '../../common/group-by.ts'
import type { Offer } from '../../common/log.ts'
import { slipWarnings } from '../../data/slips/warnings.ts'
import { capitalised } from '../../document/format.ts'
import SheetsDialog from '../changes/SheetsDialog.vue'
import { useOverlays } from '../common/overlays.ts'
import { type Counts, writableColumns, writeCounts } from './calculator.ts'
import CalculatorDialog from './CalculatorDialog.vue'
import SheetNotices from './SheetNotices.vue'
import type { DataSource } from './data-source.ts'
import type { Way } from '../sheets/edited-data.ts'
import ActionMenu from '../common/ActionMenu.vue'
import IconButton from '../common/IconButton.vue'
import { tell } from '../common/messages.ts'
import { deleteRows, type Selected, sheetActions } from './sheet-actions.ts'
import { type Cells, firstDifference, rangeBetween, widthOf } from '../sheets/sheet-edits.ts'
import SheetGrid from './SheetGrid.vue'

const BADGES: Record<Role, string> = {
  tp: 'TP',
  fp: 'FP',
  fn: 'FN',
  tn: 'TN',
  diseased: 'TP+FN',
  healthy: 'FP+TN',
  samplesize: 'N',
  subject: 'Study',
  yearcolumn: 'Year',
  testcolumn: 'Test',
}

/** In milliseconds. */
const MENU_CLOSING = 50

/** With `startRow`, from 1, the cursor starts there. */
const props = defineProps<{ source: DataSource; dataSet: DataSet; reading: Reading; startRow?: number }>()
/** Options that the user has accepted, to be laid over the analysis's own. */
const emit = defineEmits<{ change: [options: Offer['options']] }>()
const data = computed(() => props.source.edited.value)
const grid = useTemplateRef('grid')

const badCells = computed(() => props.reading.table?.records.flatMap((record) => record.badCells) ?? [])
const slips = computed(() => slipWarnings(props.reading.table?.records ?? []))
const badges = computed(() => {
  const { roles, countSets, origins } = props.reading
  const mappings: Partial<Record<Role, number | null>>[] = [roles, ...countSets]
  const all = mappings.flatMap((own) =>
    ROLES.flatMap((role) => (own[role] == null ? [] : [[origins[own[role]] ?? own[role], BADGES[role]] as const])),
  )
  const isPacked = (column: number): boolean => Object.values(origins).includes(column)
  return new Map(all.map(([column, badge]) => [column, isPacked(column) ? 'Counts' : badge]))
})
/** By row, from 1. */
const warnings = computed(() => {
  const marks = [...props.reading.log, ...slips.value].flatMap(({ rows = [], message }) =>
    rows.map((row) => ({ row, message })),
  )
  return new Map(
    [...groupBy(marks, ({ row }) => row)].map(([row, own]) => [
      row,
      [...new Set(own.map(({ message }) => message))].join('\n'),
    ]),
  )
})

/** Straight from the source: a second key can come before the props have followed the first. */
function currentCells(own = data.value, at = props.reading.sheet): Cells {
  return own.dataSet.value?.sheets[at]?.cells ?? []
}

/** What the last undo or redo did. */
const restored = ref('')

function save(edited: Cells, own = data.value, at = props.reading.sheet): void {
  const before = currentCells(own, at)
  const isSameSize = edited.length === before.length && widthOf(edited) === widthOf(before)
  if (isSameSize && !firstDifference(before, edited)) return
  restored.value = ''
  void own.edit(at, edited, props.source.way())
}

function stepName(way: Way): string | undefined {
  const step = data.value.nextStep(way, props.reading.sheet)
  return step && `${capitalised(way)} ${step.words}`
}

/** The cursor goes to what has changed. */
function restore(way: Way): void {
  grid.value?.commit()
  const before = currentCells()
  const step = data.value.nextStep(way, props.reading.sheet)
  if (!step) return
  restored.value = `${way === 'undo' ? 'Undid' : 'Redid'} ${step.words}.`
  void data.value.restore(way, props.reading.sheet)
  grid.value?.moveTo(firstDifference(before, currentCells()) ?? grid.value.at)
}

/** Bound to its sheet, since a grid commits its last cell as it gives way to the next. */
const sheet = computed(() => {
  const own = data.value
  const at = props.reading.sheet
  return {
    cells: (): Cells => currentCells(own, at),
    headerRow: (): number => props.reading.headerRow,
    save: (edited: Cells): void => save(edited, own, at),
    undo: (): void => restore('undo'),
    redo: (): void => restore('redo'),
  }
})
const START = { row: 0, column: 0 }
const selected = computed((): Selected => ({
  cells: currentCells(),
  reading: props.reading,
  range: grid.value?.range ?? rangeBetween(START, START),
  column: grid.value?.at.column ?? 0,
  save: saveAndReturn,
  refuse: (title, reason) => void tell(title, reason),
}))
const actions = computed(() => sheetActions(selected.value))
const deletion = computed(() => deleteRows(selected.value))
const menuPoint = ref<[number, number] | null>(null)

/** A menu or a dialog gives the focus back to its button as it closes, so the sheet takes it after that. */
function saveAndReturn(edited: Cells): void {
  save(edited)
  setTimeout(() => grid.value?.focus(), MENU_CLOSING)
}

function goTo(row: number, column = 1): void {
  grid.value?.moveTo({ row: row - 1, column: column - 1 })
}

async function openCalculator(): Promise<void> {
  const { reading } = props
  const row = grid.value?.at.row ?? 0
  const target = row < reading.headerRow ? currentCells().length : row
  const columns = writableColumns(reading, grid.value?.at.column ?? 0)
  const study = reading.table?.records.find((record) => record.row === target + 1)?.study ?? ''
  const counts = await useOverlays().open<Counts>(CalculatorDialog, { row: columns && target + 1, study })
  if (counts && columns) saveAndReturn(writeCounts(currentCells(), target, columns, counts))
}

onMounted(() => (props.startRow ? goTo(props.startRow) : currentCells().length < 2 && grid.value?.focus()))
</script>

<template>
  <div class="stack ga-2 editor">
    <div class="row flex-wrap ga-0" role="group" aria-label="Edit the data">
      <IconButton
        v-for="(icon, way) in { undo: mdiUndo, redo: mdiRedo }"
        :key="way"
        :icon
        :label="capitalised(way)"
        :title="stepName(way)"
        :disabled="!stepName(way)"
        @click="restore(way)"
      />
      <IconButton
        :icon="mdiTableRowRemove"
        :label="deletion.label"
        :disabled="deletion.disabled"
        @click="deletion.run"
      />
      <v-btn :append-icon="mdiMenuDown" size="small" class="px-2">
        Insert, delete, sort
        <ActionMenu :actions label="Rows and columns" />
      </v-btn>
      <v-btn
        text="Calculator…"
        :prepend-icon="mdiCalculatorVariantOutline"
        size="small"
        class="px-2"
        @click="openCalculator"
      />
      <v-btn
        v-if="dataSet.sheets.length > 1 || dataSet.sheets[0]?.number"
        text="Sheets…"
        size="small"
        class="px-2"
        @click="useOverlays().open(SheetsDialog, { id: data.id })"
      />
    </div>
    <SheetGrid
      ref="grid"
      :key="`${data.id} ${reading.sheet}`"
      :sheet
      :badges
      :bad-cells
      :warnings
      class="grid"
      @menu="menuPoint = $event"
    />
    <ActionMenu
      v-if="menuPoint"
      :actions
      label="Rows and columns"
      :activator="undefined"
      :target="menuPoint"
      model-value
      @update:model-value="menuPoint = null"
    />
    <SheetNotices :bad-cells :slips @go="goTo" @accept="emit('change', $event)" />
    <p class="muted small" aria-live="polite">
      <strong v-if="restored">{{ restored }}</strong>
      <template v-else>
        Type, copy and paste as in Excel.{{ dataSet.kind === 'typed' ? '' : ' Your own file is never changed.' }}
      </template>
    </p>
  </div>
</template>

<style scoped>
.editor {
  min-height: 0;
}
.grid {
  flex: 1 1 0;
  min-height: 120px;
}
</style>
