<script setup lang="ts">
import { mdiContentCopy, mdiTrayArrowDown } from '@mdi/js'
import { computed, reactive, ref } from 'vue'
import { type Figure, type FigureStyle, PIXELS_PER_MM } from '../../document/plots/figure.ts'
import { FULL_WIDTH } from '../../document/plots/plot.ts'
import { STYLE_LIMITS, styled } from '../../document/plots/style.ts'
import ActionMenu from '../common/ActionMenu.vue'
import { fieldOf } from '../common/field-of.ts'
import ModalDialog from '../common/ModalDialog.vue'
import type { Action } from '../common/overlays.ts'
import { copyFigure } from './draw.ts'
import FigureCanvas from './FigureCanvas.vue'
import LayerTicks from './LayerTicks.vue'
import NumberField from './NumberField.vue'
import RangeFields from './RangeFields.vue'

const SYMBOL_SIZES = [0.5, 0.75, 1, 1.25, 1.5, 2].map((value) => ({ value, title: `${100 * value}%` }))
const RESOLUTIONS = [300, 600].map((value) => ({ value, title: `${value} dpi` }))

/** `figure` is without its style. Each change is saved as it is made. */
const props = defineProps<{ figure: Figure; saveActions: Action[] }>()
const style = defineModel<FigureStyle>({ required: true })
const emit = defineEmits<{ close: [] }>()

const { isRoc, orders = [], columns = [], colourings = [] } = props.figure.arrangement ?? {}
const [least, most] = STYLE_LIMITS.millimetres
const shown = computed(() => styled(props.figure, style.value))
const millimetres = (pixels: number): number => Math.round(pixels / PIXELS_PER_MM)
const size = computed(() => ({ width: millimetres(shown.value.width), height: millimetres(shown.value.height) }))
const inReport = computed(() => {
  const { width, pages = [] } = shown.value
  return [
    width > FULL_WIDTH && `A report's page has room for ${millimetres(FULL_WIDTH)} mm, so it is laid out again there.`,
    width > FULL_WIDTH && pages[0]?.misfit,
    pages.length > 1 && `In a report it runs over ${pages.length} pages.`,
  ]
    .filter(Boolean)
    .join(' ')
})
const resets = ref(0)

const field = fieldOf(
  () => style.value,
  (changes) => (style.value = { ...style.value, ...changes }),
)
const form = reactive({
  title: field('title'),
  order: field('order', (own) => orders.find((order) => order === own) ?? orders[0]),
  columns: field('columns', (own) => columns.filter((name) => own?.includes(name))),
  colouring: field('colouring', (own) => colourings.find((name) => name === own) ?? ''),
  sensitivity: field('sensitivity'),
  specificity: field('specificity'),
  width: field('width'),
  height: field('height'),
  symbolSize: field('symbolSize', (own) => own ?? 1),
  dpi: field('dpi', (own) => own ?? 300),
  greyscale: field('greyscale', Boolean),
})

function reset(): void {
  style.value = {}
  resets.value++
}
</script>

<template>
  <ModalDialog :title="`Edit the figure: ${figure.name}`" :width="1080" @close="emit('close')">
    <div class="editor">
      <div :key="resets" class="stack controls">
        <v-text-field
          v-model="form.title"
          label="Title"
          placeholder="None"
          persistent-placeholder
          :maxlength="STYLE_LIMITS.titleLength[1]"
        />
        <LayerTicks v-if="shown.layers.length > 0" v-model="style" :layers="shown.layers" class="my-n1" />
        <v-select v-if="orders.length > 0" v-model="form.order" :items="orders" label="Sort by" />
        <v-select
          v-if="columns.length > 0"
          v-model="form.columns"
          :items="columns"
          label="Further columns"
          placeholder="None"
          persistent-placeholder
          multiple
        />
        <v-select
          v-if="colourings.length > 0"
          v-model="form.colouring"
          :items="[{ value: '', title: 'No judgement' }, ...colourings]"
          label="Mark studies by"
        />
        <template v-if="isRoc">
          <RangeFields v-model="form.sensitivity" name="Sensitivity" :usual="shown.arrangement?.ranges?.sensitivity" />
          <RangeFields v-model="form.specificity" name="Specificity" :usual="shown.arrangement?.ranges?.specificity" />
        </template>
        <div class="row align-start">
          <NumberField v-model="form.width" label="Width" unit="mm" :least :most :placeholder="size.width" />
          <NumberField
            v-if="isRoc"
            v-model="form.height"
            label="Height"
            unit="mm"
            :least
            :most
            :placeholder="size.height"
          />
        </div>
        <div class="row">
          <v-select v-model="form.symbolSize" :items="SYMBOL_SIZES" label="Symbol size" />
          <v-select v-model="form.dpi" :items="RESOLUTIONS" label="Resolution" />
        </div>
        <v-checkbox v-model="form.greyscale" label="Greyscale" class="mt-n1" />
      </div>
      <div class="stack ga-2">
        <div
          class="boxed flex-1-1-0 pa-4 bg-surface-light"
          tabindex="0"
          role="group"
          aria-label="The figure as it will be saved"
        >
          <FigureCanvas :figure="shown" on-paper />
        </div>
        <p v-if="shown.misfit" class="small font-weight-bold" role="status">{{ shown.misfit }}</p>
        <p class="muted small">
          {{ size.width }} × {{ size.height }} mm, shown at its printed size. No text is under 7 pt. {{ inReport }}
        </p>
      </div>
    </div>
    <template #actions>
      <v-btn text="Reset" class="mr-auto" @click="reset" />
      <v-btn text="Copy" :prepend-icon="mdiContentCopy" @click="copyFigure(shown)" />
      <v-btn v-if="saveActions.length > 0" :prepend-icon="mdiTrayArrowDown"
        >Save<ActionMenu label="Save as" :actions="saveActions"
      /></v-btn>
      <main-button text="Done" @click="emit('close')" />
    </template>
  </ModalDialog>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template: min(640px, 100vh - 196px) / 300px minmax(0, 1fr);
  gap: 20px;
}
.controls {
  padding: 6px 6px 0 0;
  overflow-y: auto;
}
.controls > * {
  flex: none;
}
.controls .row > * {
  flex: 1 1 0;
}
</style>
