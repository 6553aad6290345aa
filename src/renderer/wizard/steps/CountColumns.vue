<script setup lang="ts">
import { OPTION_SPECS } from '../../../analysis/options/options.ts'
import { type OptionName } from '../../../analysis/options/spec.ts'
import OptionCode from '../fields/OptionCode.vue'
import OptionControl from '../fields/OptionControl.vue'

/** The counts stand as they do in a 2x2 table. */
const NAMES: OptionName[] = ['tp', 'fp', 'fn', 'tn', 'subject', 'testcolumn']
const MEANINGS: Partial<Record<OptionName, string>> = {
  tp: 'Diseased, test positive',
  fp: 'Healthy, test positive',
  fn: 'Diseased, test negative',
  tn: 'Healthy, test negative',
  subject: 'One name, one study',
  testcolumn: 'If there are several',
}
</script>

<template>
  <div class="pair columns">
    <div v-for="name in NAMES" :key="name" :data-option="name" :title="OPTION_SPECS[name].help">
      <p class="small text-no-wrap">
        <strong>{{ OPTION_SPECS[name].label }}</strong><OptionCode :name />
      </p>
      <p class="muted meaning">{{ MEANINGS[name] }}</p>
      <OptionControl :name />
    </div>
  </div>
</template>

<style scoped>
.columns {
  gap: 10px;
}
.meaning {
  margin: -2px 0 3px;
  font-size: 0.75rem;
}
</style>
