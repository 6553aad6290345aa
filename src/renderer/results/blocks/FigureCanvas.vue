<script setup lang="ts">
import { onBeforeUnmount, useTemplateRef, watchPostEffect } from 'vue'
import { useTheme } from 'vuetify'
import { Chart } from '../../../shared/figures/chart.ts'
import type { Figure, FigureView } from '../../../shared/figures/figure.ts'

const props = defineProps<{ figure: Figure; view: FigureView }>()
const canvas = useTemplateRef('canvas')
const theme = useTheme()
let chart: Chart<'scatter'> | undefined

watchPostEffect(() => {
  if (!canvas.value) return
  const definition = props.figure.define({ ...props.view, theme: theme.current.value.dark ? 'dark' : 'light' })
  chart?.destroy()
  chart = new Chart(canvas.value, { ...definition, options: { ...definition.options, responsive: true } })
})
onBeforeUnmount(() => chart?.destroy())
</script>

<template>
  <div class="position-relative" :style="{ width: `${figure.width}px`, height: `${figure.height}px` }">
    <canvas ref="canvas" role="img" :aria-label="figure.alt" />
  </div>
</template>
