<script setup lang="ts">
import { OPTION_SPECS } from '../../../analysis/options/options.ts'
import { type OptionName } from '../../../analysis/options/spec.ts'
import { refit } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'

/** Offers the output that this run was not asked for. */
const props = defineProps<{ missing: OptionName[] }>()
const stored = useShownRun()
const add = (): Promise<void> => refit(stored, Object.fromEntries(props.missing.map((name) => [name, 'y'])))
</script>

<template>
  <div v-if="missing.length > 0" class="panel row ga-6">
    <div class="flex-grow-1">
      <p class="eyebrow">Not in this run</p>
      <p v-for="name in missing" :key="name">
        <strong>{{ OPTION_SPECS[name].label }}. </strong>
        <span class="muted">{{ OPTION_SPECS[name].help }}</span>
      </p>
    </div>
    <v-btn
      :text="`Run again with ${missing.length > 1 ? 'these' : 'this'}`"
      color="primary"
      variant="outlined"
      @click="add"
    />
  </div>
</template>
