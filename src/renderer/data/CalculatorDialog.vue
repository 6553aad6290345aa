<script setup lang="ts">
import { computed, reactive } from 'vue'
import ModalDialog from '../common/ModalDialog.vue'
import NoticeBox from '../common/NoticeBox.vue'
import { calculate, type Counts, type Reported } from './calculator.ts'

const LABELS: Reported = {
  diseased: 'People with the condition',
  healthy: 'People without it',
  sensitivity: 'Sensitivity (%)',
  specificity: 'Specificity (%)',
}

/** `row` is where the counts can be written, from 1; null if they can only be shown. */
defineProps<{ row: number | null; study: string }>()
const emit = defineEmits<{ close: [counts?: Counts] }>()

const reported = reactive<Reported>({ diseased: '', healthy: '', sensitivity: '', specificity: '' })
const result = computed(() => calculate(reported))
</script>

<template>
  <ModalDialog
    :title="`Work out the counts of ${study || 'a study'}`"
    :action="row === null ? undefined : `Write into row ${row}`"
    :disabled="!result.counts"
    @close="emit('close')"
    @submit="emit('close', result.counts ?? undefined)"
  >
    <p class="muted small">Type the percentages exactly as the paper prints them, with all their decimals.</p>
    <div class="pair align-start ga-3">
      <v-text-field
        v-for="(label, name) in LABELS"
        :key="name"
        v-model="reported[name]"
        :label
        :autofocus="name === 'diseased'"
        :error-messages="result.faults[name]"
        inputmode="decimal"
      />
    </div>
    <table class="data-table of-fields" aria-label="The counts" aria-live="polite">
      <thead>
        <tr>
          <td />
          <th scope="col" class="number">With the condition</th>
          <th scope="col" class="number">Without it</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(names, label) in { 'Test positive': ['tp', 'fp'], 'Test negative': ['fn', 'tn'] } as const"
          :key="label"
        >
          <th scope="row" class="font-weight-bold">{{ label }}</th>
          <td v-for="name in names" :key="name" class="number py-2">
            <span class="muted small">{{ name.toUpperCase() }}</span>
            <strong>{{ result.counts?.[name] ?? '–' }}</strong>
          </td>
        </tr>
      </tbody>
    </table>
    <NoticeBox v-for="warning in result.warnings" :key="warning" tone="warning">{{ warning }}</NoticeBox>
    <p v-if="row === null" class="muted small">
      This sheet has no single column for each count, so type the counts in yourself.
    </p>
    <template v-if="row === null" #actions><v-btn text="Cancel" @click="emit('close')" /></template>
  </ModalDialog>
</template>

<style scoped>
strong {
  display: inline-block;
  min-width: 3.5em;
}
</style>
