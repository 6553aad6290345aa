<script setup lang="ts">
import { computed } from 'vue'
import { useDraft } from '../draft.ts'
import { switchQuestion } from '../further.ts'
import { QUESTIONS } from '../questions/registry.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import ChangeableArea from '../ChangeableArea.vue'
import ChoiceCards from '../fields/ChoiceCards.vue'

const { values, checked, place, change } = useDraft()

const cards = computed(() => {
  const { asked, question: chosen } = checked.value
  return QUESTIONS.map((question) => {
    const lack = asked && question !== chosen ? question.needs?.(asked) : null
    const { id, title, text, icon } = question
    return { value: id, title, icon, text: lack ?? text, disabled: Boolean(lack) }
  })
})

function choose(id: string): Promise<void> | void {
  const { asked, question } = checked.value
  const next = QUESTIONS.find((card) => card.id === id)
  if (!asked || !question || !next) return
  place.question = id
  return change(switchQuestion(values.value, asked, question, next))
}
</script>

<template>
  <ChangeableArea v-if="checked.question" class="stack ga-3">
    <ChoiceCards :model-value="checked.question.id" label="Your question" :cards @update:model-value="choose" />
    <section class="panel py-1" :aria-label="checked.question.title">
      <component :is="checked.question.followUps" :key="checked.question.id" :asked="checked.asked" />
    </section>
  </ChangeableArea>
  <NoticeBox v-else tone="info">The questions are offered here once the Data step is settled.</NoticeBox>
</template>
