<script setup lang="ts">
import type { StoredRun } from '../../contract/views.ts'
import PrevalenceField from './PrevalenceField.vue'

defineProps<{ stored: StoredRun }>()
</script>

<template>
  <div class="panel row ga-4 align-start">
    <div class="flex-grow-1">
      <p class="font-weight-bold">Prevalence in your setting</p>
      <p class="muted small">
        One or more percentages, which the report uses too. With none, the studies' quartiles are used.
      </p>
    </div>
    <PrevalenceField
      :analysis-id="stored.analysisId"
      :given="stored.run.options.prevalence"
      label="Prevalence in your setting"
      class="field"
    />
  </div>
</template>

<style scoped>
.field {
  flex: 0 0 280px;
}
</style>
