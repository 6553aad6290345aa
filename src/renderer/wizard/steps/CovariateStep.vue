<script setup lang="ts">
import { useDraft } from '../draft.ts'
import OptionFields from '../fields/OptionFields.vue'
import { optionsOf } from '../steps.ts'
import CovariateLevels from './CovariateLevels.vue'

const { values } = useDraft()
const names = optionsOf('covariate')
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
