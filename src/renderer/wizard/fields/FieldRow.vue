<script setup lang="ts">
import { OPTION_SPECS, type OptionName } from '../../../analysis/options.ts'

/** An option's plain words, its own name small beside them, and its sentence. */
defineProps<{ name: OptionName; label?: string; help?: string; stacked?: boolean }>()
</script>

<template>
  <div class="field" :class="{ stacked }" :data-option="name">
    <div>
      <strong>{{ label ?? OPTION_SPECS[name].label }}</strong><code class="option-name">{{ name }}</code>
      <p class="muted small">{{ help ?? OPTION_SPECS[name].help }}</p>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.field {
  display: grid;
  grid-template-columns: minmax(0, 1fr) min(320px, 45%);
  align-items: center;
  gap: 8px 28px;
  padding: 10px 0;
}
.field.stacked {
  grid-template-columns: minmax(0, 1fr);
}
.field + .field {
  border-top: 1px solid var(--line);
}
</style>
