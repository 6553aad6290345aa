<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Entry, Offer } from '../../common/log.ts'
import { counted } from '../../common/wording.ts'
import type { BadCell } from '../../data/table.ts'
import NoticeBox from '../common/NoticeBox.vue'

const ROUND: Offer = { label: 'Round the counts', options: { roundcounts: 'y' } }

/** One notice at a time, so that the sheet keeps its room. Bad cells come first, since they stop a run. */
const props = defineProps<{ badCells: BadCell[]; slips: Entry[] }>()
const emit = defineEmits<{ go: [row: number, column?: number]; accept: [options: Offer['options']] }>()

const turn = ref(0)
const rowTurn = ref(0)
const slip = computed(() => props.slips[turn.value % props.slips.length])
const nextRow = computed(() => slip.value.rows?.[rowTurn.value % slip.value.rows.length])

function goToRow(row: number): void {
  emit('go', row)
  rowTurn.value++
}

function showNext(): void {
  turn.value++
  rowTurn.value = 0
}
</script>

<template>
  <NoticeBox v-if="badCells.length > 0" tone="error" :title="`${counted(badCells.length, 'cell')} to fix`" role="alert">
    {{ badCells[0].message }}
    <template #actions>
      <small-button text="Go to the cell" @click="emit('go', badCells[0].row, badCells[0].column)" />
      <small-button
        v-if="badCells.some((cell) => cell.canBeRounded)"
        :text="ROUND.label"
        @click="emit('accept', ROUND.options)"
      />
    </template>
  </NoticeBox>
  <NoticeBox v-else-if="slip" tone="warning" role="status" class="small">
    {{ slip.message }} {{ slip.advice }}
    <template #actions>
      <small-button v-if="nextRow" :text="`Go to row ${nextRow}`" @click="goToRow(nextRow)" />
      <small-button v-if="slip.offer" :text="slip.offer.label" @click="emit('accept', slip.offer.options)" />
      <v-btn
        v-if="slips.length > 1"
        :text="`Next warning (${(turn % slips.length) + 1} of ${slips.length})`"
        size="small"
        @click="showNext"
      />
    </template>
  </NoticeBox>
</template>
