<script setup lang="ts">
import { mdiAlert } from '@mdi/js'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import type { BadCell } from '../../data/table.ts'
import { useCellCursor } from './cell-cursor.ts'
import { columnLooks } from './column-looks.ts'
import type { Cells, Position } from './sheet-edits.ts'

const ROW_HEIGHT = 28
/** Only these rows are in the document, so that a sheet of any length scrolls freely. */
const ROWS_DRAWN = 60
const ROWS_ABOVE = 8
const LEAST_ROWS = 14

const props = defineProps<{
  cells: Cells
  headerRow: number
  badges: Map<number, string>
  badCells: BadCell[]
  warnings: Map<number, string>
}>()
const emit = defineEmits<{ edit: [cells: Cells] }>()
const scroller = useTemplateRef('scroller')
const firstRow = ref(0)

const size = computed(() => ({
  row: Math.max(LEAST_ROWS, props.cells.length + 2),
  column: props.cells.reduce((most, row) => Math.max(most, row.length), 1) + 1,
}))
const rows = computed(() =>
  Array.from({ length: Math.min(ROWS_DRAWN, size.value.row - firstRow.value) }, (_, index) => firstRow.value + index),
)
const columns = computed(() => columnLooks(props.cells, props.headerRow, size.value.column))
const faults = computed(
  () => new Map(props.badCells.map((cell) => [`${cell.row - 1} ${cell.column - 1}`, cell.message])),
)

async function reveal({ row }: Position): Promise<void> {
  if (!rows.value.includes(row)) firstRow.value = Math.max(0, row - ROWS_ABOVE)
  await nextTick()
  const input = scroller.value?.querySelector('input')
  input?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  input?.focus()
  input?.select()
}

const { at, typed, commit, moveTo, onKey, onPaste } = useCellCursor(
  { cells: () => props.cells, size: () => size.value, save: (cells) => emit('edit', cells), reveal },
  { row: props.headerRow, column: 0 },
)

function onScroll(): void {
  firstRow.value = Math.max(0, Math.floor((scroller.value?.scrollTop ?? 0) / ROW_HEIGHT) - ROWS_ABOVE)
  if (!rows.value.includes(at.value.row)) commit()
}

const isActive = (row: number, column: number): boolean => at.value.row === row && at.value.column === column

defineExpose({ at, moveTo, focus: () => reveal(at.value) })
</script>

<template>
  <div ref="scroller" class="sheet" @scroll="onScroll">
    <div :style="{ height: `${(size.row + 1) * ROW_HEIGHT}px`, paddingTop: `${firstRow * ROW_HEIGHT}px` }">
      <table aria-label="The data" :style="{ width: `${columns.reduce((sum, { width }) => sum + width, 52)}px` }">
        <thead>
          <tr>
            <th class="corner"><span class="d-sr-only">Row</span></th>
            <th v-for="({ width }, column) in columns" :key="column" :style="{ width: `${width}px` }">
              <span v-if="badges.has(column)" class="badge bg-primary">{{ badges.get(column) }}</span>
              <template v-else>{{ column + 1 }}</template>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="row in rows"
            :key="row"
            :class="{ header: row + 1 === headerRow, current: row === at.row, warned: warnings.has(row + 1) }"
          >
            <th scope="row" :title="warnings.get(row + 1)">
              <v-icon
                v-if="warnings.has(row + 1)"
                :icon="mdiAlert"
                color="warning"
                size="13"
                role="img"
                :aria-hidden="false"
                aria-label="Has a warning"
              />
              {{ row + 1 }}
            </th>
            <td
              v-for="({ isNumber }, column) in columns"
              :key="column"
              :class="{ 'text-end': isNumber, bad: faults.has(`${row} ${column}`), active: isActive(row, column) }"
              :title="faults.get(`${row} ${column}`)"
              @mousedown="isActive(row, column) || ($event.preventDefault(), moveTo({ row, column }))"
            >
              <input
                v-if="isActive(row, column)"
                :value="typed ?? cells[row]?.[column] ?? ''"
                :aria-label="`Row ${row + 1}, column ${column + 1}`"
                aria-description="Tab and the arrows move between cells. Escape, then Tab, leaves the table."
                :aria-invalid="faults.has(`${row} ${column}`)"
                spellcheck="false"
                @input="typed = ($event.target as HTMLInputElement).value"
                @keydown="onKey"
                @paste="onPaste"
                @blur="isActive(row, column) && commit()"
              />
              <template v-else>{{ cells[row]?.[column] }}</template>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.sheet {
  overflow: auto;
  overflow-anchor: none;
  scroll-padding: 28px 0 0 52px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--surface);
  font-size: 0.8125rem;
}
table {
  table-layout: fixed;
  border-spacing: 0;
  font-variant-numeric: tabular-nums;
}
th,
td {
  height: 28px;
  padding: 0 8px;
  overflow: hidden;
  border: solid var(--line);
  border-width: 0 1px 1px 0;
  text-overflow: ellipsis;
  white-space: nowrap;
}
th {
  position: sticky;
  padding: 0 4px;
  background: var(--tint);
  color: var(--muted);
  font-size: 0.75rem;
  font-weight: 400;
}
thead th {
  top: 0;
  z-index: 1;
}
tbody th,
.corner {
  left: 0;
  width: 52px;
}
.corner {
  z-index: 2;
}
.badge {
  padding: 2px 8px;
  border-radius: 10px;
  font-weight: 650;
}
td {
  cursor: cell;
}
.current th {
  color: var(--primary);
  font-weight: 650;
}
.header td {
  font-weight: 650;
}
.warned td {
  background: rgba(232, 150, 0, 0.13);
}
.sheet td.bad {
  background: rgba(var(--v-theme-error), 0.12);
  box-shadow: inset 0 0 0 1.5px var(--error);
  color: var(--error);
  font-weight: 650;
}
.active {
  padding: 0;
}
input {
  display: block;
  width: 100%;
  height: 27px;
  padding: 0 8px;
  border: 0;
  background: none;
  color: inherit;
  text-align: inherit;
}
</style>
