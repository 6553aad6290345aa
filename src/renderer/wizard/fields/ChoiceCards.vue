<script setup lang="ts">
import { useId } from 'vue'

interface Card {
  value: string
  title: string
  text: string
  /** A card with an icon has its radio button at the right. */
  icon?: string
  disabled?: boolean
}

defineProps<{ label: string; cards: Card[] }>()
const chosen = defineModel<string>({ required: true })
const name = useId()
</script>

<template>
  <div class="cards" role="radiogroup" :aria-label="label">
    <label v-for="card in cards" :key="card.value" class="card" :class="{ pictured: card.icon }">
      <v-icon v-if="card.icon" :icon="card.icon" :color="card.disabled ? 'muted' : 'primary'" size="22" />
      <input v-model="chosen" type="radio" :name :value="card.value" :disabled="card.disabled" />
      <strong>{{ card.title }}</strong>
      <span class="muted small">{{ card.text }}</span>
    </label>
  </div>
</template>

<style scoped>
.cards {
  display: flex;
  flex-wrap: wrap;
  gap: 10px;
}
.card {
  display: grid;
  flex: 1 1 220px;
  grid-template: auto 1fr / auto 1fr;
  align-items: start;
  gap: 0 10px;
  padding: 10px 14px;
  border: 1px solid rgba(var(--v-border-color), 0.25);
  border-radius: 10px;
  background: var(--surface);
  cursor: pointer;
}
.card > span {
  grid-column: 2;
  line-height: 1.35;
}
.pictured {
  grid-template-columns: auto 1fr auto;
  gap: 4px 8px;
  padding: 10px 12px;
  line-height: 1.4;
}
.pictured > input {
  grid-area: 1 / 3;
}
.pictured > span {
  grid-column: 1 / -1;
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
