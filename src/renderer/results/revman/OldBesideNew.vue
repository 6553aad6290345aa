<script setup lang="ts">
import type { ParameterChange } from '../../../revman/review.ts'
import NoticeBox from '../../common/NoticeBox.vue'

defineProps<{ change: ParameterChange }>()
</script>

<template>
  <NoticeBox v-for="caution in change.cautions" :key="caution" tone="warning" class="small">{{ caution }}</NoticeBox>
  <table class="data-table" :aria-label="`Old and new parameters of ${change.test}`">
    <thead>
      <tr>
        <th>Parameter</th>
        <th class="number">In the review</th>
        <th class="number">In the copy</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="field in change.fields" :key="field.label">
        <th scope="row">{{ field.label }}</th>
        <td class="number muted">{{ field.old ?? 'blank' }}</td>
        <td class="number" :class="field.new === field.old ? 'muted' : 'font-weight-bold'">
          {{ field.new ?? 'blank' }}
        </td>
      </tr>
    </tbody>
  </table>
</template>
