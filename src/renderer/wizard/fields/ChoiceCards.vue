<script setup lang="ts">
import { useId } from 'vue'

defineProps<{ label: string; cards: { value: string; title: string; text: string }[] }>()
const chosen = defineModel<string>({ required: true })
const name = useId()
</script>

<template>
  <div class="cards" role="radiogroup" :aria-label="label">
    <label v-for="card in cards" :key="card.value" class="card">
      <input v-model="chosen" type="radio" :name :value="card.value" />
      <span>
        <strong class="d-block">{{ card.title }}</strong>
        <span class="muted small">{{ card.text }}</span>
      </span>
    </label>
  </div>
</template>

<style scoped>
.cards {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
  gap: 12px;
}
.card {
  display: flex;
  align-items: start;
  gap: 10px;
  padding: 10px 14px;
  border: 1px solid rgba(var(--v-border-color), 0.25);
  border-radius: 10px;
  cursor: pointer;
}
.card:has(:checked) {
  border-color: var(--primary);
  background: var(--primary-wash);
}
input {
  margin: 4px 0 0;
  accent-color: var(--primary);
}
</style>
