<script setup lang="ts">
import { mdiContentCopy } from '@mdi/js'
import { computed } from 'vue'
import type { Offer } from '../../../common/log.ts'
import { rowSpan, spansOf } from '../../../document/blocks.ts'
import type { Table } from '../../../document/types.ts'
import { copyGrid } from '../../common/clipboard.ts'
import { usePaging } from '../../common/paging.ts'
import ShowMore from '../../common/ShowMore.vue'

const props = defineProps<{ table: Table }>()
const emit = defineEmits<{ accept: [offer: Offer] }>()

const { shown, remaining, showMore } = usePaging(() => props.table.rows)
const hasOffers = computed(() => props.table.rows.some((row) => row.offer))

const spans = computed(() => spansOf(props.table))

function copy(): Promise<void> {
  const { columns, rows, notes } = props.table
  const header = columns.map(({ over, label }) => (over ? `${over}: ${label}` : label))
  return copyGrid({ header, rows: rows.map((row) => row.cells), notes })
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
            >
              {{ column.label }}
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
