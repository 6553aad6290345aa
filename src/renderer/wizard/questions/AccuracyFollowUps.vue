<script setup lang="ts">
import TestChoice from './TestChoice.vue'
import ThresholdChoice from './ThresholdChoice.vue'
</script>

<template>
  <TestChoice />
  <ThresholdChoice />
</template>
