<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watchPostEffect } from 'vue'
import { useTheme } from 'vuetify'
import type { Chart } from '../../document/plots/chart.ts'
import type { Figure } from '../../document/plots/figure.ts'
import { FULL_WIDTH } from '../../document/plots/plot.ts'
import { draw } from './draw.ts'

/** Figures are laid out for paper. One as wide as the page is enlarged, up to this, to be read on a screen. */
const MOST_ZOOM = 1.35

/** `onPaper` draws it at its true size, and in the colours of a file whatever the theme. */
const props = defineProps<{ figure: Figure; onPaper?: boolean }>()
const frame = useTemplateRef('frame')
const canvas = useTemplateRef('canvas')
const strip = useTemplateRef('strip')
const theme = useTheme()
const room = ref(0)
const zoom = computed(() => {
  const { width } = props.figure
  return room.value === 0 || props.onPaper ? 1 : Math.min(width < FULL_WIDTH ? 1 : MOST_ZOOM, room.value / width)
})
const resizes = new ResizeObserver(([{ contentRect }]) => (room.value = Math.floor(contentRect.width)))
let chart: Chart<'scatter'> | undefined

function copyHeadings({ canvas: source, currentDevicePixelRatio: ratio }: Chart<'scatter'>): void {
  const { headings } = props.figure
  if (!headings || !strip.value) return
  Object.assign(strip.value, { width: source.width, height: Math.round(headings.height * ratio) })
  strip.value.getContext('2d')?.drawImage(source, 0, -Math.round(headings.top * ratio))
}

watchPostEffect(() => {
  if (!canvas.value) return
  const isDark = theme.current.value.dark && !props.onPaper
  chart?.destroy()
  chart = draw(canvas.value, props.figure, { theme: isDark ? 'dark' : 'light' }, devicePixelRatio * zoom.value)
  copyHeadings(chart)
})

const pixels = (length: number): string => `${length * zoom.value}px`

onMounted(() => frame.value && resizes.observe(frame.value))
onBeforeUnmount(() => {
  resizes.disconnect()
  chart?.destroy()
})
</script>

<template>
  <div ref="frame" class="frame" :class="{ paper: onPaper }" :style="{ '--width': `${figure.width}px` }">
    <div class="sheet" :style="{ width: pixels(figure.width), height: pixels(figure.height) }">
      <div class="zoomed" :style="{ transform: `scale(${zoom})` }">
        <canvas ref="canvas" role="img" :aria-label="figure.alt" />
      </div>
      <template v-if="figure.headings">
        <div :style="{ height: pixels(figure.headings.top) }" />
        <canvas ref="strip" class="headings" aria-hidden="true" :style="{ height: pixels(figure.headings.height) }" />
      </template>
    </div>
  </div>
</template>

<style scoped>
/* It asks for the figure's own width, and the zoom then follows the room that it gets. */
.frame {
  contain: inline-size;
  contain-intrinsic-inline-size: var(--width);
}
.paper {
  contain: none;
  --surface: white;
}
.sheet {
  position: relative;
  margin: 0 auto;
  overflow: clip;
  background: var(--surface);
}
.zoomed {
  position: absolute;
  transform-origin: top left;
}
.headings {
  position: sticky;
  /* The padding of what scrolls. */
  top: -16px;
  display: block;
  width: 100%;
  background: var(--surface);
  box-shadow: 0 1px var(--line);
}
</style>
