<script setup lang="ts">
import { computed } from 'vue'

const { analyses } = defineProps<{ analyses: { id: number; name: string }[] }>()
const plots = defineModel<number[][]>({ required: true })

/** There is always an empty one at the end, to start another. */
const shown = computed(() =>
  [...plots.value, []].map((ids) => ids.filter((id) => analyses.some((each) => each.id === id))),
)

function change(index: number, ids: number[]): void {
  plots.value = [...plots.value, []].with(index, ids).filter(({ length }) => length > 0)
}
</script>

<template>
  <div class="stack">
    <p class="muted small">
      Choose analyses to draw together, such as the curve through all thresholds and the point at the usual one.
    </p>
    <v-select
      v-for="(ids, index) in shown"
      :key="index"
      :model-value="ids"
      :items="analyses"
      item-title="name"
      item-value="id"
      :label="index < plots.length ? `Plot ${index + 1}` : 'Add a plot'"
      multiple
      @update:model-value="change(index, $event)"
    />
  </div>
</template>
