<script setup lang="ts">
defineProps<{ icon: string; label: string }>()
</script>

<template>
  <v-btn icon size="small" density="comfortable" :aria-label="label" :title="label">
    <v-icon :icon size="18" />
  </v-btn>
</template>
