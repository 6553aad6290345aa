<script setup lang="ts">
import { computed } from 'vue'
import type { OptionName } from '../../../analysis/options/names.ts'
import { choiceOf } from '../../options/values.ts'
import { useDraft } from '../draft.ts'
import OptionFields from '../fields/OptionFields.vue'
import { optionsOf } from '../steps.ts'
import CovariateLevels from './CovariateLevels.vue'

const { values } = useDraft()

/** Those that apply, and any other that has been given a value, so that it can be seen and changed. */
const names = computed(() => {
  const isContinuous = choiceOf(values.value, 'cvtype') === 'con'
  const idle: OptionName[] = isContinuous ? ['cvref', 'sortcv', 'pairedonly'] : ['cvat']
  const applies = (name: OptionName): boolean => Boolean(values.value.covariate) && !idle.includes(name)
  return optionsOf('covariate', ['covariate']).filter((name) => applies(name) || values.value[name])
})
</script>

<template>
  <div class="panel py-1">
    <OptionFields :names="['covariate']" />
    <CovariateLevels />
    <OptionFields :names />
  </div>
  <p v-if="!values.covariate" class="muted prose px-5">
    This step is optional. Choose a covariate to ask whether accuracy differs between tests, settings or kinds of study.
    It can be any column of your data.
  </p>
</template>
