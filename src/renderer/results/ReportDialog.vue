<script setup lang="ts">
import { computed, ref } from 'vue'
import { REPORT_SECTIONS, type ReportSection } from '../../analysis/options/output.ts'
import { reportInWindow, REVIEW_SECTIONS } from '../../analysis/reports/report.ts'
import { hasOwnFindings } from '../../analysis/sections/consequences/consequences.ts'
import type { StoredRun } from '../../contract/views.ts'
import { toggled } from '../options/values.ts'
import { usePresentedRun } from '../presentation/presented.ts'
import type { ReportChoice } from './exports.ts'
import ReportForm from '../presentation/ReportForm.vue'

const { stored } = defineProps<{ stored: StoredRun }>()
const emit = defineEmits<{ close: [choice?: ReportChoice] }>()
const run = usePresentedRun(stored).value

const offered = (Object.keys(REPORT_SECTIONS) as ReportSection[]).filter(
  (section) => section !== 'comparison' || run.columns.covariate !== null,
)
const report = ref(reportInWindow(run))
const required = computed((): ReportSection[] => {
  if (report.value === 'review') return REVIEW_SECTIONS
  return hasOwnFindings(run) ? ['consequences'] : []
})
const added = ref(run.options.sections ?? [])
const choice = computed(() => ({ report: report.value, sections: added.value.join(',') }))
</script>

<template>
  <ReportForm
    title="Export the report"
    :request="{ runId: stored.id, ...choice }"
    :own-paper="run.options.paper"
    @close="emit('close')"
    @save="emit('close', { kind: $event, ...choice })"
  >
    <div>
      <h3>Kind of report</h3>
      <v-radio-group v-model="report" aria-label="Kind of report">
        <v-radio value="review" label="For a review" />
        <v-radio value="metadas" label="Every table of the MetaDAS macro" />
      </v-radio-group>
    </div>
    <div role="group" aria-labelledby="further-sections">
      <h3 id="further-sections">Further sections</h3>
      <v-checkbox
        v-for="section in offered"
        :key="section"
        :model-value="required.includes(section) || added.includes(section)"
        :label="REPORT_SECTIONS[section]"
        :disabled="required.includes(section)"
        @update:model-value="added = toggled(added, section)"
      />
    </div>
  </ReportForm>
</template>
