<script setup lang="ts">
import { computed } from 'vue'
import { readOptions } from '../../../analysis/options.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import { withChanges } from '../../options/values.ts'
import ChangeableArea from '../ChangeableArea.vue'
import { useDraft } from '../draft.ts'
import ChoiceCards from '../fields/ChoiceCards.vue'
import { QUESTIONS } from '../questions/registry.ts'
import { withDependants } from '../steps.ts'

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
  if (!asked) return
  const leaving = withDependants(values.value, question?.leave?.(asked) ?? {})
  const { options } = readOptions(withChanges(values.value, leaving))
  place.question = id
  return change({ ...leaving, ...QUESTIONS.find((card) => card.id === id)?.enter?.({ ...asked, options }) })
}
</script>

<template>
  <ChangeableArea v-if="checked.question" class="stack ga-3">
    <ChoiceCards :model-value="checked.question.id" label="Your question" :cards @update:model-value="choose" />
    <section class="panel py-1" :aria-label="checked.question.title">
      <component :is="checked.question.followUps" :key="checked.question.id" :asked="checked.asked" /></section
  ></ChangeableArea>
  <NoticeBox v-else tone="info">The questions are offered here once the Data step is settled.</NoticeBox>
</template>
