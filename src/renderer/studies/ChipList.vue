<script setup lang="ts">
/** Studies, or conditions that `words` makes plain. Each can be taken back, and `removal` says what that does. */
const { words = String } = defineProps<{ items: string[]; removal: string; words?: (item: string) => string }>()
const emit = defineEmits<{ remove: [item: string] }>()
</script>

<template>
  <div v-if="items.length > 0" class="row flex-wrap chips">
    <v-chip
      v-for="item in items"
      :key="item"
      :text="words(item)"
      size="small"
      closable
      :close-label="`${removal} ${words(item)}`"
      @click:close="emit('remove', item)"
    />
  </div>
</template>

<style scoped>
.chips {
  max-height: 104px;
  overflow-y: auto;
}
</style>
