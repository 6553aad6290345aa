<script setup lang="ts">
import { mdiTrayArrowDown } from '@mdi/js'
import { computed, ref } from 'vue'
import type { Table } from '../../../document/types.ts'
import { keptTables } from '../../../metadas/tables/kept-tables.ts'
import { saveCsv } from '../../files/choose.ts'
import TableBlock from '../blocks/TableBlock.vue'
import { exportRun } from '../exports.ts'
import { refit } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'

const DIGITS_ON_SCREEN = 7

const stored = useShownRun()
const tables = keptTables(stored.run, stored.table)
const items = tables.map(({ name, description }, value) => ({ title: name, value, props: { subtitle: description } }))
const chosen = ref(0)
const kept = computed(() => tables[chosen.value])

function cellText(cell: string | number | null): string {
  if (typeof cell !== 'number') return cell ?? ''
  return String(Number.isInteger(cell) ? cell : Number(cell.toPrecision(DIGITS_ON_SCREEN)))
}

const table = computed((): Table => {
  const { description, columns, rows } = kept.value
  return {
    kind: 'table',
    caption: description,
    columns: columns.map((label, index) => ({
      label,
      align: rows.some((row) => typeof row[index] === 'number') ? 'right' : 'left',
    })),
    rows: rows.map((row) => ({ cells: row.map(cellText) })),
    notes: rows.length === 0 ? ['This table has no rows.'] : [],
  }
})
</script>

<template>
  <div class="row ga-4">
    <p class="muted flex-grow-1">
      {{ tables.length > 0 ? 'Saved files hold every digit.' : 'This run was told to keep no tables.' }}
    </p>
    <v-btn
      v-if="stored.run.options.keepds !== 'all'"
      text="Run again keeping every table"
      color="primary"
      @click="refit(stored, { keepds: 'all' })"
    />
  </div>
  <template v-if="tables.length > 0">
    <div class="row flex-wrap">
      <v-select v-model="chosen" :items label="Table" min-width="240" max-width="380" />
      <v-spacer />
      <v-btn text="Save all as a workbook…" variant="outlined" @click="exportRun(stored.id, 'xlsx', 'tables')" />
      <v-btn text="Save all as CSV files…" variant="outlined" @click="exportRun(stored.id, 'folder', 'tables')" />
    </div>
    <TableBlock :key="chosen" :table>
      <template #actions>
        <v-btn
          text="Save as CSV…"
          :prepend-icon="mdiTrayArrowDown"
          size="small"
          @click="saveCsv(kept.name, [kept.columns, ...kept.rows])"
        />
      </template>
    </TableBlock>
  </template>
</template>
