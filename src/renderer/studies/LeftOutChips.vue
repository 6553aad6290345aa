<script setup lang="ts">
/** Studies, or conditions that `words` makes plain, each of which can be taken back. */
const { words = String } = defineProps<{ items: string[]; words?: (item: string) => string }>()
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
      :close-label="`Stop leaving out ${words(item)}`"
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
