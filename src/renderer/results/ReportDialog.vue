<script setup lang="ts">
import { ref } from 'vue'
import { REPORT_SECTIONS, type ReportSection } from '../../analysis/options/output.ts'
import type { Run } from '../../analysis/run.ts'
import ModalDialog from '../common/ModalDialog.vue'
import type { ReportChoice } from './exports.ts'

const { run } = defineProps<{ run: Run }>()
const emit = defineEmits<{ close: [choice?: ReportChoice] }>()

const offered = (Object.keys(REPORT_SECTIONS) as ReportSection[]).filter(
  (section) => section !== 'comparison' || run.columns.covariate !== null,
)
/** A run that was given prevalences always reports on them. */
const required: ReportSection[] = run.options.prevalence ? ['consequences'] : []
const sections = ref([...new Set([...(run.options.sections ?? []), ...required])])
const kind = ref<ReportChoice['kind']>('docx')
</script>

<template>
  <ModalDialog
    title="Export the report"
    :width="520"
    @close="emit('close')"
    @submit="emit('close', { kind, sections: sections.join(',') })"
  >
    <p class="muted">
      The report opens with the answer and the SROC plot, then gives the forest plot and the model's tables.
    </p>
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
    <div>
      <h3>Format</h3>
      <v-radio-group v-model="kind" inline aria-label="Format">
        <v-radio value="docx" label="Word (.docx)" class="mr-4" />
        <v-radio value="rtf" label="Rich text (.rtf)" />
      </v-radio-group>
    </div>
    <template #actions>
      <v-btn text="Cancel" @click="emit('close')" />
      <v-btn type="submit" text="Save report…" color="primary" variant="flat" />
    </template>
  </ModalDialog>
</template>
