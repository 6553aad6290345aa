<script setup lang="ts">
/** Studies, or COLUMN=VALUE rules, each of which can be taken back. */
defineProps<{ items: string[] }>()
const emit = defineEmits<{ remove: [item: string] }>()
</script>

<template>
  <div v-if="items.length > 0" class="row flex-wrap chips">
    <v-chip
      v-for="item in items"
      :key="item"
      :text="item"
      size="small"
      closable
      :close-label="`Stop leaving out ${item}`"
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
