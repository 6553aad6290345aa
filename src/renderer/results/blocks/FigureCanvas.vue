<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watchPostEffect } from 'vue'
import { useTheme } from 'vuetify'
import { Chart } from '../../../document/plots/chart.ts'
import type { Figure, FigureView } from '../../../document/plots/figure.ts'
import { FULL_WIDTH } from '../../../document/plots/plot.ts'

/** Figures are laid out for paper. One as wide as the page is enlarged, up to this, to be read on a screen. */
const MOST_ZOOM = 1.35
/** Beyond about twice this a browser leaves a canvas blank. */
const MOST_PIXELS_HIGH = 16_000

const props = defineProps<{ figure: Figure; view: FigureView }>()
const frame = useTemplateRef('frame')
const canvas = useTemplateRef('canvas')
const theme = useTheme()
const room = ref(0)
const zoom = computed(() =>
  props.figure.width < FULL_WIDTH ? 1 : Math.max(1, Math.min(MOST_ZOOM, room.value / props.figure.width)),
)
const resizes = new ResizeObserver(([{ contentRect }]) => (room.value = Math.floor(contentRect.width)))
let chart: Chart<'scatter'> | undefined

watchPostEffect(() => {
  if (!canvas.value) return
  const { width, height, define } = props.figure
  const definition = define({ ...props.view, theme: theme.current.value.dark ? 'dark' : 'light' })
  const ratio = Math.min(devicePixelRatio * zoom.value, MOST_PIXELS_HIGH / height)
  chart?.destroy()
  Object.assign(canvas.value, { width, height })
  chart = new Chart(canvas.value, {
    ...definition,
    options: { ...definition.options, responsive: false, devicePixelRatio: ratio },
  })
})

onMounted(() => frame.value && resizes.observe(frame.value))
onBeforeUnmount(() => {
  resizes.disconnect()
  chart?.destroy()
})
</script>

<template>
  <div ref="frame" class="scroll-x">
    <div
      class="mx-auto overflow-hidden"
      :style="{ width: `${figure.width * zoom}px`, height: `${figure.height * zoom}px` }"
    >
      <div class="zoomed" :style="{ transform: `scale(${zoom})` }">
        <canvas ref="canvas" role="img" :aria-label="figure.alt" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.zoomed {
  transform-origin: top left;
}
</style>
