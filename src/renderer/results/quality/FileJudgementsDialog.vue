<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue'
import { counted, listed } from '../../../common/wording.ts'
import type { JudgementFile } from '../../../data/quality/quality-file.ts'
import { confirmedAssessment, proposedStudies } from '../../../data/quality/confirming.ts'
import type { Assessment } from '../../../data/quality/tools.ts'
import type { StudyTable } from '../../../data/table.ts'
import ModalDialog from '../../common/ModalDialog.vue'
import NoticeBox from '../../common/NoticeBox.vue'
import FileColumns from './FileColumns.vue'
import FileNames from './FileNames.vue'

/** What was understood of a file of judgements, for the author to confirm or change before any of it is used. */
const { file, table } = defineProps<{ file: JudgementFile; table: StudyTable }>()
const emit = defineEmits<{ close: [assessment?: Assessment] }>()

const studies = [...new Set(table.records.map(({ study }) => study))]
const columns = shallowRef(file.columns)
const names = ref(proposedStudies(file, studies))
const result = computed(() => confirmedAssessment({ ...file, columns: columns.value }, names.value, table.records))
const judged = computed(() => new Set(result.value.assessment.studies.map(({ study }) => study)))
const unjudged = computed(() => studies.filter((study) => !judged.value.has(study)))
</script>

<template>
  <ModalDialog
    :title="`Check how ${file.source} was read`"
    :width="1000"
    action="Use these judgements"
    :disabled="judged.size === 0"
    @close="emit('close')"
    @submit="emit('close', result.assessment)"
  >
    <NoticeBox
      v-for="{ code, level, message, advice } in result.log"
      :key="code"
      :tone="level === 'note' ? 'info' : 'warning'"
      >{{ message }} {{ advice }}</NoticeBox
    >
    <FileColumns v-model="columns" />
    <FileNames v-model="names" :studies />
    <template #actions>
      <p class="muted small flex-grow-1" aria-live="polite">
        {{ counted(result.assessment.domains.length, 'domain') }}, for {{ judged.size }} of
        {{ counted(studies.length, 'study', 'studies') }}.
        <template v-if="unjudged.length > 0">Not judged: {{ listed(unjudged, 3) }}.</template>
      </p>
    </template>
  </ModalDialog>
</template>
