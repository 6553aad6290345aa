<script setup lang="ts">
import { computed, ref } from 'vue'
import { REPORT_SECTIONS, type ReportSection } from '../../analysis/options/output.ts'
import type { StoredRun } from '../../contract/views.ts'
import { usePresentedRun } from '../presentation/presented.ts'
import ReportForm from '../presentation/ReportForm.vue'
import type { ReportChoice } from './exports.ts'

const { stored } = defineProps<{ stored: StoredRun }>()
const emit = defineEmits<{ close: [choice?: ReportChoice] }>()
const run = usePresentedRun(stored).value

const offered = (Object.keys(REPORT_SECTIONS) as ReportSection[]).filter(
  (section) => section !== 'comparison' || run.columns.covariate !== null,
)
/** A run that was given prevalences always reports on them. */
const required: ReportSection[] = run.options.prevalence ? ['consequences'] : []
const sections = ref([...new Set([...(run.options.sections ?? []), ...required])])
const choice = computed(() => ({ sections: sections.value.join(',') }))
</script>

<template>
  <ReportForm
    title="Export the report"
    :request="{ runId: stored.id, ...choice }"
    :own-paper="run.options.paper"
    @close="emit('close')"
    @save="emit('close', { kind: $event, ...choice })"
  >
    <div role="group" aria-labelledby="further-sections">
      <h3 id="further-sections">Add further sections</h3>
      <v-checkbox
        v-for="section in offered"
        :key="section"
        v-model="sections"
        :value="section"
        :label="REPORT_SECTIONS[section]"
        :disabled="required.includes(section)"
      />
    </div>
  </ReportForm>
</template>
