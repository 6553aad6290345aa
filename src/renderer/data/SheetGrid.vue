<script setup lang="ts">
import { mdiAlert } from '@mdi/js'
import { computed, nextTick, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue'
import { isStruck, unstruck } from '../../data/cells/text.ts'
import type { BadCell } from '../../data/table.ts'
import { whileShown } from '../state/editing.ts'
import { useCellClipboard } from './cell-clipboard.ts'
import { CellCursor, type Sheet } from './cell-cursor.ts'
import { useCellKeys } from './cell-keys.ts'
import { useCellMouse } from './cell-mouse.ts'
import { columnLooks } from './column-looks.ts'
import type { Position } from '../sheets/sheet-edits.ts'

const ROW_HEIGHT = 28
/** Only these rows are in the document, so that a sheet of any length scrolls freely. */
const ROWS_DRAWN = 60
const ROWS_ABOVE = 8

/** `warnings` are by row, from 1. */
const props = defineProps<{
  sheet: Omit<Sheet, 'reveal'>
  badges: Map<number, string>
  badCells: BadCell[]
  warnings: Map<number, string>
}>()
const emit = defineEmits<{ menu: [point: [x: number, y: number]] }>()
const scroller = useTemplateRef('scroller')
const firstRow = ref(0)

const sheet: Sheet = { ...props.sheet, reveal }
const cursor = new CellCursor(sheet)
const { at, range, size, typed, isEditing, isWithin, commit, moveTo } = cursor
const onKey = useCellKeys(sheet, cursor)
const clipboard = useCellClipboard(sheet, cursor)
const mouse = useCellMouse(cursor)

const cells = computed(sheet.cells)
/** The active row is always among them, wherever the sheet is scrolled to, since it holds the keyboard's focus. */
const rows = computed(() => {
  const drawn = Array.from(
    { length: Math.min(ROWS_DRAWN, size.value.row - firstRow.value) },
    (_, index) => firstRow.value + index,
  )
  return drawn.includes(at.value.row)
    ? drawn
    : at.value.row < firstRow.value
      ? [at.value.row, ...drawn]
      : [...drawn, at.value.row]
})
const columns = computed(() => columnLooks(cells.value, sheet.headerRow(), size.value.column))
const faults = computed(
  () => new Map(props.badCells.map((cell) => [`${cell.row - 1} ${cell.column - 1}`, cell.message])),
)

function isDrawn(row: number): boolean {
  return row >= firstRow.value && row < firstRow.value + ROWS_DRAWN
}

async function reveal({ row, column }: Position): Promise<void> {
  if (!isDrawn(row)) firstRow.value = Math.max(0, row - ROWS_ABOVE)
  await nextTick()
  scroller.value
    ?.querySelector(`[data-cell="${row} ${column}"]`)
    ?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
  const input = scroller.value?.querySelector('input')
  input?.focus({ preventScroll: true })
  if (typed.value === null) input?.select()
}

function onScroll(): void {
  firstRow.value = Math.max(0, Math.floor((scroller.value?.scrollTop ?? 0) / ROW_HEIGHT) - ROWS_ABOVE)
}

function onInput(event: Event): void {
  typed.value = (event.target as HTMLInputElement).value
  if (!isDrawn(at.value.row)) void reveal(at.value)
}

function onMenu(event: MouseEvent): void {
  if (isEditing.value) return
  event.preventDefault()
  commit()
  emit('menu', [event.clientX, event.clientY])
}

function isActive(row: number, column: number): boolean {
  return at.value.row === row && at.value.column === column
}

function textAt(row: number, column: number): string {
  return cells.value[row]?.[column] ?? ''
}

// The next key replaces the cell's text because that is selected, and new text comes unselected.
watch(
  () => textAt(at.value.row, at.value.column),
  () => {
    const input = scroller.value?.querySelector('input')
    if (typed.value === null && !isEditing.value) input?.setSelectionRange(0, input.value.length)
  },
  { flush: 'post' },
)
onBeforeUnmount(commit)

whileShown({
  commit,
  take(command) {
    if (command === 'undo' && typed.value !== null) {
      cursor.cancel()
      moveTo(at.value)
    } else if (isEditing.value || typed.value !== null) return false
    else if (command === 'select-all') cursor.selectAll()
    else sheet[command]()
    return true
  },
  holds: (element) => scroller.value?.contains(element) ?? false,
})

defineExpose({ at, range, commit, moveTo, focus: () => reveal(at.value) })
</script>

<template>
  <div ref="scroller" class="boxed sheet" @scroll="onScroll" @contextmenu="onMenu">
    <div :style="{ height: `${(size.row + 1) * ROW_HEIGHT}px`, paddingTop: `${firstRow * ROW_HEIGHT}px` }">
      <table aria-label="The data" :style="{ width: `${columns.reduce((sum, { width }) => sum + width, 52)}px` }">
        <thead>
          <tr>
            <th class="corner" @mousedown.prevent="cursor.selectAll"><span class="d-sr-only">Row</span></th>
            <th
              v-for="({ width }, column) in columns"
              :key="column"
              :class="{ current: isWithin('column', column) }"
              :style="{ width: `${width}px` }"
              v-on="mouse.onLine('column', column)"
            >
              <span v-if="badges.has(column)" class="badge bg-primary">{{ badges.get(column) }}</span>
              <template v-else>{{ column + 1 }}</template>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="row in rows"
            :key="row"
            :class="{ header: row + 1 === sheet.headerRow(), warned: warnings.has(row + 1), away: !isDrawn(row) }"
          >
            <th
              scope="row"
              :class="{ current: isWithin('row', row) }"
              :title="warnings.get(row + 1)"
              v-on="mouse.onLine('row', row)"
            >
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
              :class="{
                'text-end': isNumber,
                bad: faults.has(`${row} ${column}`),
                struck: isStruck(textAt(row, column)),
                active: isActive(row, column),
                selected: isWithin('row', row) && isWithin('column', column),
              }"
              :title="faults.get(`${row} ${column}`)"
              :data-cell="`${row} ${column}`"
              v-on="mouse.onCell({ row, column })"
            >
              <input
                v-if="isActive(row, column)"
                :value="typed ?? unstruck(textAt(row, column))"
                :class="{ ready: typed === null && !isEditing }"
                :aria-label="`Row ${row + 1}, column ${column + 1}`"
                aria-description="Tab and the arrows move between cells. F2 edits one. Escape, then Tab, leaves the table."
                :aria-invalid="faults.has(`${row} ${column}`)"
                spellcheck="false"
                @input="onInput"
                @keydown="onKey"
                @blur="isActive(row, column) && commit()"
                v-on="clipboard"
              />
              <template v-else>{{ unstruck(textAt(row, column)).replace(/[\r\n]+/g, ' ') }}</template>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </div>
</template>

<style scoped>
.sheet {
  overflow-anchor: none;
  scroll-padding: 28px 0 0 52px;
  background: var(--surface);
  font-size: 0.8125rem;
}
table {
  table-layout: fixed;
  border-spacing: 0;
  user-select: none;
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
  white-space: pre;
}
.struck,
.struck input {
  text-decoration: line-through;
}
.away {
  position: fixed;
  opacity: 0;
  pointer-events: none;
}
th.current {
  background: color-mix(in srgb, var(--primary) 8%, var(--tint));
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
.sheet td.selected:not(.active) {
  background-image: linear-gradient(rgba(var(--v-theme-primary), 0.14) 0 0);
}
.active {
  padding: 0;
  outline: 2px solid var(--primary);
  outline-offset: -2px;
}
.sheet:not(:focus-within) .active {
  outline-color: var(--muted);
  outline-width: 1px;
}
.ready {
  cursor: cell;
  caret-color: transparent;
}
.ready::selection {
  background: none;
}
input {
  display: block;
  width: 100%;
  height: 27px;
  padding: 0 8px;
  border: 0;
  outline: none;
  background: none;
  color: inherit;
  text-align: inherit;
}
</style>
