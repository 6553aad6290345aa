<script setup lang="ts">
import { type FigureStyle, hiddenBy, type Layer } from '../../document/plots/figure.ts'

defineProps<{ layers: Layer[] }>()
const style = defineModel<FigureStyle>({ required: true })

function set(id: string, isOn: boolean | null): void {
  style.value = { ...style.value, layers: { ...style.value.layers, [id]: isOn === true } }
}
</script>

<template>
  <div role="group" aria-label="Layers">
    <v-checkbox
      v-for="{ id, label } in layers"
      :key="id"
      :model-value="!hiddenBy(style, layers).includes(id)"
      :label
      @update:model-value="set(id, $event)"
    />
  </div>
</template>
