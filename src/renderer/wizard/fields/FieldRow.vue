<script setup lang="ts">
import { OPTION_SPECS } from '../../../analysis/options/options.ts'
import { type OptionName } from '../../../analysis/options/spec.ts'
import OptionCode from './OptionCode.vue'
import OptionControl from './OptionControl.vue'

/** An option's plain words, its sentence, and its control: the usual one, unless another is given. */
defineProps<{ name: OptionName; label?: string; help?: string; stacked?: boolean }>()
</script>

<template>
  <div class="field" :class="{ stacked }" :data-option="name">
    <div>
      <strong>{{ label ?? OPTION_SPECS[name].label }}</strong><OptionCode :name />
      <p class="muted small">{{ help ?? OPTION_SPECS[name].help }}</p>
    </div>
    <slot v-if="$slots.default" />
    <OptionControl v-else :name :label />
    <div v-if="$slots.below" class="below"><slot name="below" /></div>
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
.below {
  grid-column: 1 / -1;
}
.below:empty {
  display: none;
}
.field + .field {
  border-top: 1px solid var(--line);
}
</style>
