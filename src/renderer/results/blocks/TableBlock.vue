<script setup lang="ts">
import { mdiArrowDown, mdiArrowUp, mdiContentCopy, mdiUnfoldMoreHorizontal } from '@mdi/js'
import { computed, ref } from 'vue'
import type { Offer } from '../../../common/log.ts'
import { rowSpan, spansOf } from '../../../document/blocks.ts'
import type { Table } from '../../../document/types.ts'
import { copyGrid } from '../../common/clipboard.ts'
import { usePaging } from '../../common/paging.ts'
import ShowMore from '../../common/ShowMore.vue'
import { type Order, sortedRows } from './sorting.ts'

const props = defineProps<{ table: Table; sortable?: boolean }>()
const emit = defineEmits<{ accept: [offer: Offer] }>()

const order = ref<Order | null>(null)
const rows = computed(() => {
  const { rows, columns } = props.table
  return order.value ? sortedRows(rows, order.value, columns[order.value.column].align === 'right') : rows
})
const { shown, remaining, showMore } = usePaging(() => rows.value)
const hasOffers = computed(() => props.table.rows.some((row) => row.offer))

const spans = computed(() => spansOf(props.table))

const SORT_ICONS = { ascending: mdiArrowUp, descending: mdiArrowDown, none: mdiUnfoldMoreHorizontal }

function sortOf(column: number): keyof typeof SORT_ICONS {
  if (order.value?.column !== column) return 'none'
  return order.value.isDescending ? 'descending' : 'ascending'
}

function sortBy(column: number): void {
  order.value = { column, isDescending: sortOf(column) === 'ascending' }
}

function copy(): Promise<void> {
  const { columns, notes } = props.table
  const header = columns.map(({ over, label }) => (over ? `${over}: ${label}` : label))
  return copyGrid({ header, rows: rows.value.map((row) => row.cells), notes })
}
</script>

<template>
  <div class="panel py-3">
    <div class="row mb-1">
      <p class="font-weight-bold flex-grow-1">{{ table.caption }}</p>
      <slot name="actions" />
      <v-btn
        text="Copy"
        :prepend-icon="mdiContentCopy"
        size="small"
        :aria-label="`Copy the table: ${table.caption}`"
        @click="copy"
      />
    </div>
    <p v-for="{ label, text } in table.preface" :key="label" class="text-break">
      <strong>{{ label }}:</strong> {{ text }}
    </p>
    <div class="scroll-x" tabindex="0">
      <table class="data-table" :aria-label="table.caption">
        <thead>
          <tr v-if="spans">
            <template v-for="(span, index) in spans" :key="index">
              <th v-if="span.label" :colspan="span.count" scope="colgroup" class="text-center">{{ span.label }}</th>
              <td v-else class="border-0" />
            </template>
          </tr>
          <tr>
            <component
              :is="column.label ? 'th' : 'td'"
              v-for="(column, index) in table.columns"
              :key="index"
              :class="{ number: column.align === 'right' }"
              :aria-sort="sortable && column.label ? sortOf(index) : undefined"
            >
              <button v-if="sortable && column.label" type="button" class="plain" @click="sortBy(index)">
                {{ column.label }}<v-icon :icon="SORT_ICONS[sortOf(index)]" size="14" class="ml-1" />
              </button>
              <template v-else>{{ column.label }}</template>
            </component>
            <td v-if="hasOffers" />
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, rowIndex) in shown" :key="rowIndex" :class="{ 'font-weight-bold': row.strong }">
            <td
              v-for="(cell, index) in row.cells"
              v-show="!row.merged?.includes(index)"
              :key="index"
              :rowspan="rowSpan(table, rowIndex, index)"
              :class="{ number: table.columns[index].align === 'right' }"
            >
              <slot name="cell" :cell :row="rowIndex" :column="index">{{ cell }}</slot>
            </td>
            <td v-if="hasOffers" class="number py-0">
              <v-btn
                v-if="row.offer"
                text="Refit"
                :aria-label="row.offer.label"
                size="small"
                color="primary"
                @click="emit('accept', row.offer)"
              />
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <ShowMore :remaining @click="showMore" />
    <p v-for="note in table.notes" :key="note" class="muted small mt-1">{{ note }}</p>
  </div>
</template>
