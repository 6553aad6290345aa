<script setup lang="ts">
import { mdiArrowLeft } from '@mdi/js'
import { inject, onMounted, useTemplateRef } from 'vue'
import IconButton from './IconButton.vue'
import { WAY_BACK } from './way-back.ts'

defineProps<{ title: string; subtitle: string }>()
const back = inject(WAY_BACK)
const heading = useTemplateRef('heading')

// The button that led here has gone with its screen, and would leave a keyboard user at the top of the window.
onMounted(() => document.activeElement === document.body && heading.value?.focus())
</script>

<template>
  <div class="row">
    <IconButton v-if="back" :icon="mdiArrowLeft" :label="back.label" class="ml-n2" @click="back.run()" />
    <div class="flex-grow-1 overflow-hidden">
      <h1 ref="heading" class="text-truncate" tabindex="-1" :title>{{ title }}</h1>
      <p class="muted small text-truncate">{{ subtitle }}</p>
    </div>
    <slot />
  </div>
</template>

<style scoped>
h1 {
  outline: none;
}
</style>
