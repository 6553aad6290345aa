<script setup lang="ts">
import { mdiCalculatorVariantOutline, mdiTableRowRemove, mdiUndo } from '@mdi/js'
import { computed, onMounted, useTemplateRef } from 'vue'
import { type Reading, type Role, ROLES } from '../../data/reading.ts'
import type { DataSet } from '../../data/table.ts'
import { groupBy } from '../../common/group-by.ts'
import type { Offer } from '../../common/log.ts'
import { slipWarnings } from '../../data/slips/warnings.ts'
import { useOverlays } from '../common/overlays.ts'
import { type Counts, writableColumns, writeCounts } from './calculator.ts'
import CalculatorDialog from './CalculatorDialog.vue'
import SheetNotices from './SheetNotices.vue'
import type { DataSource } from './data-source.ts'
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

const props = defineProps<{ source: DataSource; dataSet: DataSet; reading: Reading }>()
/** Options that the user has accepted, to be laid over the analysis's own. */
const emit = defineEmits<{ change: [options: Offer['options']] }>()
const grid = useTemplateRef('grid')

const cells = computed(() => props.dataSet.sheets[props.reading.sheet]?.cells ?? [])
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

const row = computed(() => grid.value?.at.row ?? 0)

function goTo(row: number, column = 1): void {
  grid.value?.moveTo({ row: row - 1, column: column - 1 })
}

async function openCalculator(): Promise<void> {
  const { reading } = props
  const target = row.value < reading.headerRow ? cells.value.length : row.value
  const columns = writableColumns(reading, grid.value?.at.column ?? 0)
  const study = reading.table?.records.find((record) => record.row === target + 1)?.study ?? ''
  const counts = await useOverlays().open<Counts>(CalculatorDialog, { row: columns && target + 1, study })
  if (counts && columns) await props.source.edit(reading.sheet, writeCounts(cells.value, target, columns, counts))
}

onMounted(() => cells.value.length < 2 && grid.value?.focus())
</script>

<template>
  <div class="stack ga-2 editor">
    <SheetGrid
      ref="grid"
      :key="reading.sheet"
      :cells
      :header-row="reading.headerRow"
      :badges
      :bad-cells
      :warnings
      class="grid"
      @edit="source.edit(reading.sheet, $event)"
    />
    <SheetNotices :bad-cells :slips @go="goTo" @accept="emit('change', $event)" />
    <div class="row flex-wrap ga-0">
      <p class="muted small flex-grow-1">
        Type or paste in any cell.{{ dataSet.kind === 'typed' ? '' : ' Your own file is never changed.' }}
      </p>
      <v-btn text="Calculator…" :prepend-icon="mdiCalculatorVariantOutline" size="small" @click="openCalculator" />
      <v-btn
        :text="`Delete row ${row + 1}`"
        :prepend-icon="mdiTableRowRemove"
        size="small"
        :disabled="row >= cells.length"
        @click="source.edit(reading.sheet, cells.toSpliced(row, 1))"
      />
      <v-btn
        text="Undo"
        :prepend-icon="mdiUndo"
        size="small"
        :disabled="!source.canUndo.value"
        @click="source.undo()"
      />
    </div>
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
