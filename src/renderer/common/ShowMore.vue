<script setup lang="ts">
import { counted } from '../../common/wording.ts'

defineProps<{ remaining: number }>()
</script>

<template>
  <v-btn v-if="remaining > 0" :text="`Show more (${counted(remaining, 'row')} left)`" color="primary" size="small" />
</template>
