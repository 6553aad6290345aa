<script setup lang="ts">
import { computed, ref } from 'vue'
import { wordsKey } from '../../analysis/answer/author-input.ts'
import type { ReviewChoices } from '../../analysis/reports/review/choices.ts'

const { columns } = defineProps<{ columns: ReviewChoices['columns'] }>()
const words = defineModel<Record<string, string>>({ required: true })

const column = ref(columns[0].name)
const fields = computed(() => [
  { key: wordsKey(column.value), label: `The name "${column.value}"` },
  ...(columns.find(({ name }) => name === column.value)?.values ?? []).map((value) => ({
    key: wordsKey(value, column.value),
    label: value,
  })),
])

function change(key: string, text: string): void {
  words.value = Object.fromEntries(Object.entries({ ...words.value, [key]: text }).filter(([, own]) => own))
}
</script>

<template>
  <div class="stack">
    <p class="muted small">
      The report uses your words in place of a column's name or values. The data stay as they are.
    </p>
    <v-select v-model="column" :items="columns.map(({ name }) => name)" label="Column" />
    <v-text-field
      v-for="{ key, label } in fields"
      :key
      :model-value="Object.hasOwn(words, key) ? words[key] : ''"
      :label
      placeholder="As it is"
      persistent-placeholder
      @update:model-value="change(key, $event)"
    />
  </div>
</template>
