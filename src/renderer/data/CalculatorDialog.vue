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
const props = defineProps<{ row: number | null; study: string }>()
const emit = defineEmits<{ close: [counts?: Counts] }>()

const reported = reactive<Reported>({ diseased: '', healthy: '', sensitivity: '', specificity: '' })
const result = computed(() => calculate(reported))

function submit(): void {
  if (result.value.counts && props.row !== null) emit('close', result.value.counts)
}
</script>

<template>
  <ModalDialog :title="`Work out the counts of ${study || 'a study'}`" @close="emit('close')" @submit="submit">
    <p class="muted small">Type the percentages exactly as the paper prints them, with all their decimals.</p>
    <div class="fields">
      <v-text-field
        v-for="(label, name) in LABELS"
        :key="name"
        v-model="reported[name]"
        :label
        :autofocus="name === 'diseased'"
        :error-messages="result.faults[name]"
        hide-details="auto"
        inputmode="decimal"
      />
    </div>
    <table aria-label="The counts" aria-live="polite">
      <thead>
        <tr>
          <td />
          <th scope="col">With the condition</th>
          <th scope="col">Without it</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="(names, label) in { 'Test positive': ['tp', 'fp'], 'Test negative': ['fn', 'tn'] } as const"
          :key="label"
        >
          <th scope="row">{{ label }}</th>
          <td v-for="name in names" :key="name">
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
    <template #actions>
      <v-btn text="Cancel" @click="emit('close')" />
      <v-btn
        v-if="row !== null"
        type="submit"
        :text="`Write into row ${row}`"
        color="primary"
        variant="flat"
        :disabled="!result.counts"
      />
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 14px 12px;
  align-items: start;
}
table {
  border-collapse: collapse;
  table-layout: fixed;
  width: 100%;
}
th,
td {
  padding: 6px 10px;
  border-bottom: 1px solid var(--line);
  text-align: right;
}
th {
  font-weight: 600;
}
th[scope='row'] {
  text-align: left;
}
strong {
  display: inline-block;
  min-width: 3.5em;
}
</style>
