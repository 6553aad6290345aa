<script setup lang="ts">
import type { RecordChange } from '../../data/changes.ts'
import LongText from '../common/LongText.vue'
import NoticeBox from '../common/NoticeBox.vue'
import QuestionDialog from '../common/QuestionDialog.vue'
import ChangedCells from './ChangedCells.vue'

/** A question about changed cells. */
defineProps<{
  title: string
  text: string
  answers: Record<string, string>
  warnings: string[]
  changes: RecordChange[]
  headings: [before: string, after: string]
}>()
</script>

<template>
  <QuestionDialog :title :text :answers :width="720" cancellable>
    <NoticeBox v-for="warning in warnings" :key="warning" tone="warning"><LongText :text="warning" /></NoticeBox>
    <ChangedCells v-if="changes.length > 0" :changes :headings />
  </QuestionDialog>
</template>
