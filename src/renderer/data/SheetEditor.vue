<script setup lang="ts">
import { mdiTableRowRemove, mdiUndo } from '@mdi/js'
import { computed, onMounted, useTemplateRef } from 'vue'
import { counted } from '../../common/wording.ts'
import { type Reading, type Role, ROLES } from '../../data/reading.ts'
import type { BadCell, DataSet } from '../../data/table.ts'
import NoticeBox from '../common/NoticeBox.vue'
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
const grid = useTemplateRef('grid')

const cells = computed(() => props.dataSet.sheets[props.reading.sheet]?.cells ?? [])
const badCells = computed(() => props.reading.table?.records.flatMap((record) => record.badCells) ?? [])
const badges = computed(() => {
  const mappings: Partial<Record<Role, number | null>>[] = [props.reading.roles, ...props.reading.countSets]
  return new Map(
    mappings.flatMap((roles) =>
      ROLES.flatMap((role) => (roles[role] == null ? [] : [[roles[role], BADGES[role]] as const])),
    ),
  )
})

const row = computed(() => grid.value?.at.row ?? 0)
const goTo = ({ row, column }: BadCell): void => grid.value?.moveTo({ row: row - 1, column: column - 1 })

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
      class="grid"
      @edit="source.edit(reading.sheet, $event)"
    />
    <NoticeBox
      v-if="badCells.length > 0"
      tone="error"
      :title="`${counted(badCells.length, 'cell')} to mend`"
      role="alert"
    >
      {{ badCells[0].message }}
      <template #actions
        ><v-btn text="Go to the cell" size="small" variant="outlined" @click="goTo(badCells[0])"
      /></template>
    </NoticeBox>
    <div class="row flex-wrap ga-0">
      <p class="muted small flex-grow-1">
        Type or paste in any cell.{{ dataSet.kind === 'typed' ? '' : ' Your own file is never changed.' }}
      </p>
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
