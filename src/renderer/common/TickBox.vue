<script setup lang="ts">
/** A plain checkbox, of which a list can have hundreds. */
defineProps<{ label: string; detail?: string | null; checked: boolean; disabled?: boolean }>()
</script>

<template>
  <label class="row cursor-pointer">
    <input type="checkbox" class="tick flex-0-0" :checked :disabled />
    <span class="flex-grow-1 text-break"
      >{{ label }} <span v-if="detail" class="muted small ml-1 d-inline-block">{{ detail }}</span></span
    >
    <slot />
  </label>
</template>
