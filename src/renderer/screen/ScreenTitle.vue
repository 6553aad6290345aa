<script setup lang="ts">
import { mdiArrowLeft } from '@mdi/js'
import { onMounted, useTemplateRef } from 'vue'
import { HOME, useNavigation } from '../state/navigation.ts'
import IconButton from '../common/IconButton.vue'

defineProps<{ title: string; subtitle: string }>()
const navigation = useNavigation()
const heading = useTemplateRef('heading')

// The button that led here has gone with its screen, and would leave a keyboard user at the top of the window.
onMounted(() => document.activeElement === document.body && heading.value?.focus())
</script>

<template>
  <div class="row">
    <IconButton
      v-if="'id' in navigation.screen"
      :icon="mdiArrowLeft"
      label="Back to the table of results"
      class="ml-n2"
      @click="navigation.show(HOME)"
    />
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
