<script setup lang="ts">
import type { RecordChange } from '../../data/changes.ts'
import LongText from '../common/LongText.vue'
import ModalDialog from '../common/ModalDialog.vue'
import NoticeBox from '../common/NoticeBox.vue'
import ChangedCells from './ChangedCells.vue'

/** `answers` are the buttons' labels by their keys, the main one last. */
const props = defineProps<{
  title: string
  text: string
  warnings: string[]
  changes: RecordChange[]
  headings: [before: string, after: string]
  answers: Record<string, string>
}>()
const emit = defineEmits<{ close: [answer?: string] }>()
const main = Object.keys(props.answers).at(-1)
</script>

<template>
  <ModalDialog :title :width="720" @close="emit('close')">
    <p class="muted text-break">{{ text }}</p>
    <NoticeBox v-for="warning in warnings" :key="warning" tone="warning"><LongText :text="warning" /></NoticeBox>
    <ChangedCells v-if="changes.length > 0" :changes :headings />
    <template #actions>
      <v-btn text="Cancel" @click="emit('close')" />
      <v-btn
        v-for="(label, key) in answers"
        :key
        :text="label"
        :color="key === main ? 'primary' : undefined"
        :variant="key === main ? 'flat' : 'outlined'"
        @click="emit('close', key)"
      />
    </template>
  </ModalDialog>
</template>
