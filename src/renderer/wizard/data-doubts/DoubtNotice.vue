<script setup lang="ts">
import { computed } from 'vue'
import NoticeBox from '../../common/NoticeBox.vue'
import ChangeableArea from '../ChangeableArea.vue'
import { useDraft } from '../draft.ts'
import { DOUBT_TITLES, type DoubtAnswer, showRow } from './answers.ts'
import DoubtQuestion from './DoubtQuestion.vue'

/** The wizard's first open doubt about the data. */
const { analysis, checked, needsTest, change } = useDraft()
const doubts = computed(() => (needsTest.value ? [] : checked.value.doubts))
const title = computed(() => {
  const { length } = doubts.value
  return `${DOUBT_TITLES[doubts.value[0].code]}${length > 1 ? ` (the first of ${length} questions)` : ''}`
})

async function take(answer: DoubtAnswer): Promise<void> {
  if ('correct' in answer) showRow(analysis.value.id, answer.correct)
  else await change(answer.changes)
}
</script>

<template>
  <NoticeBox v-if="doubts.length > 0" tone="warning" :title role="group" :aria-label="title">
    <ChangeableArea><DoubtQuestion :doubt="doubts[0]" :options="checked.options" @answer="take" /></ChangeableArea>
  </NoticeBox>
</template>
