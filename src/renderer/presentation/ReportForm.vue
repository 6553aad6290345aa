<script setup lang="ts">
import { computed, ref } from 'vue'
import { REVIEW_ID } from '../../analysis/answer/author-input.ts'
import type { Payload } from '../../contract/requests.ts'
import { type Paper, PAPERS } from '../../document/types.ts'
import ModalDialog from '../common/ModalDialog.vue'
import { useAuthored } from '../state/authored.ts'
import ReportPreview from './ReportPreview.vue'

/** A dialog for saving any report: its own choices, then format and paper, beside a preview. */
const { ownPaper = 'a4', showing = undefined } = defineProps<{
  title: string
  request: Payload<'export.preview'> | null
  ownPaper?: Paper
  /** Words of the report that the preview should go to. */
  showing?: string
}>()
const emit = defineEmits<{ save: [kind: 'docx' | 'rtf'] }>()
const authored = useAuthored()

const kind = ref<'docx' | 'rtf'>('docx')
const paper = computed({
  get: () => authored.all.review[REVIEW_ID]?.paper ?? ownPaper,
  set: (chosen) => void authored.changeReview({ paper: chosen }),
})
</script>

<template>
  <ModalDialog :title :width="1080" action="Save report…" :disabled="!request" @submit="emit('save', kind)">
    <div class="columns">
      <div class="stack overflow-y-auto pr-1">
        <slot />
        <div>
          <h3>Format</h3>
          <v-radio-group v-model="kind" inline aria-label="Format">
            <v-radio value="docx" label="Word (.docx)" class="mr-4" />
            <v-radio value="rtf" label="Rich text (.rtf)" />
          </v-radio-group>
        </div>
        <div>
          <h3>Paper</h3>
          <v-radio-group v-model="paper" inline aria-label="Paper">
            <v-radio v-for="(label, value) in PAPERS" :key="value" :value :label class="mr-4" />
          </v-radio-group>
        </div>
      </div>
      <ReportPreview v-if="request" :request :showing :revision="authored.all.review" />
      <p v-else class="muted">Tick at least one analysis.</p>
    </div>
    <template #actions><slot name="actions" :kind /></template>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template: min(760px, 100vh - 196px) / 310px minmax(0, 1fr);
  gap: 20px;
}
</style>
