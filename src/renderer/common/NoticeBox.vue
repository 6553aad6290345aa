<script setup lang="ts">
import { type Tone, TONE_ICONS } from './tones.ts'

defineProps<{ tone: Tone; title?: string }>()
</script>

<template>
  <div class="notice" :class="tone">
    <v-icon :icon="TONE_ICONS[tone]" :color="tone" size="20" />
    <div class="words">
      <strong v-if="title" class="d-block">{{ title }}</strong>
      <slot />
      <div v-if="$slots.actions" class="row flex-wrap mt-2"><slot name="actions" /></div>
    </div>
    <div v-if="$slots.aside" class="row flex-0-0 my-n1"><slot name="aside" /></div>
  </div>
</template>

<style scoped>
.notice {
  --tone: var(--v-theme-info);
  display: flex;
  gap: 10px;
  padding: 10px 14px;
  border: 1px solid rgba(var(--tone), 0.3);
  border-radius: 10px;
  background: color-mix(in srgb, rgb(var(--tone)) 7%, var(--surface));
}
.success {
  --tone: var(--v-theme-success);
}
.warning {
  --tone: 232, 150, 0;
}
.error {
  --tone: var(--v-theme-error);
}
.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
