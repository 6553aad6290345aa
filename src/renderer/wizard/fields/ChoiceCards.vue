<script setup lang="ts">
import { useId } from 'vue'

interface Card {
  value: string
  title: string
  text: string
  /** A card with an icon is a large one. */
  icon?: string
  disabled?: boolean
}

defineProps<{ label: string; cards: Card[] }>()
const chosen = defineModel<string>({ required: true })
const name = useId()
</script>

<template>
  <div class="cards" role="radiogroup" :aria-label="label">
    <label v-for="card in cards" :key="card.value" class="card" :class="{ large: card.icon }">
      <v-icon v-if="card.icon" :icon="card.icon" :color="card.disabled ? 'muted' : 'primary'" size="26" />
      <input v-model="chosen" type="radio" :name :value="card.value" :disabled="card.disabled" />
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
  grid-template-columns: repeat(auto-fit, minmax(220px, 1fr));
  gap: 12px;
}
.card {
  display: flex;
  align-items: start;
  gap: 10px;
  padding: 10px 14px;
  border: 1px solid rgba(var(--v-border-color), 0.25);
  border-radius: 10px;
  background: var(--surface);
  cursor: pointer;
}
.large {
  display: grid;
  grid-template: auto 1fr / 1fr auto;
  gap: 6px;
  padding: 12px 16px 14px;
  border-radius: 12px;
}
.large > span {
  grid-column: 1 / -1;
}
.large strong {
  font-size: 0.9375rem;
}
.card:hover:has(:enabled) {
  border-color: var(--primary);
}
.card:has(:checked) {
  border-color: var(--primary);
  background: color-mix(in srgb, var(--primary) 8%, var(--surface));
  box-shadow: inset 0 0 0 1px var(--primary);
}
.card:has(:disabled) {
  cursor: default;
}
.card:has(:disabled:not(:checked)) {
  border-style: dashed;
  background: none;
  color: var(--muted);
}
input {
  margin: 4px 0 0;
  accent-color: var(--primary);
}
</style>
