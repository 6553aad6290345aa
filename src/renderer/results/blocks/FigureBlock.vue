<script setup lang="ts">
import { mdiLayersOutline, mdiPencilOutline, mdiSort, mdiTrayArrowDown } from '@mdi/js'
import { computed, ref } from 'vue'
import { FILE_KINDS } from '../../../common/file-kinds.ts'
import type { StoredRun } from '../../../contract/views.ts'
import type { Figure, FigureStyle } from '../../../document/plots/figure.ts'
import { styled } from '../../../document/plots/style.ts'
import ActionMenu from '../../common/ActionMenu.vue'
import type { Action } from '../../common/overlays.ts'
import { copyFigure } from '../../presentation/draw.ts'
import FigureCanvas from '../../presentation/FigureCanvas.vue'
import FigureEditor from '../../presentation/FigureEditor.vue'
import LayerTicks from '../../presentation/LayerTicks.vue'
import { figureStyle, saveFigureStyle } from '../../presentation/presented.ts'
import { exportFigure } from '../exports.ts'

/** `figure` is one of the run's, without its style. */
const props = defineProps<{ figure: Figure; stored: StoredRun }>()
const isEditing = ref(false)

const saved = computed(() => figureStyle(props.stored, props.figure.id))
const style = computed({
  get: (): FigureStyle => saved.value ?? {},
  set: (changed) => void saveFigureStyle(props.stored, props.figure.id, changed),
})
const shown = computed(() => styled(props.figure, saved.value))

const saveActions = (['png', 'svg', 'pdf'] as const).map((kind): Action => ({
  label: FILE_KINDS[kind].label,
  run: () => exportFigure(props.stored.id, props.figure, kind),
}))
const copyAction: Action = { label: 'Copy to the clipboard', startsGroup: true, run: () => copyFigure(shown.value) }
const sortActions = computed(() =>
  (props.figure.arrangement?.orders ?? []).map((order): Action => ({
    label: order,
    run: () => (style.value = { ...style.value, order }),
  })),
)
</script>

<template>
  <div class="figure">
    <div class="row ga-0 tools">
      <p class="font-weight-bold flex-grow-1 text-truncate" :title="figure.name">{{ figure.name }}</p>
      <v-btn v-if="sortActions.length > 0" :prepend-icon="mdiSort" size="small"
        >Sort<ActionMenu label="Sort by" :actions="sortActions"
      /></v-btn>
      <v-btn v-if="shown.layers.length > 0" :prepend-icon="mdiLayersOutline" size="small">
        Layers
        <v-menu activator="parent" :close-on-content-click="false" offset="4">
          <v-card border class="py-2 pl-3 pr-4"><LayerTicks v-model="style" :layers="shown.layers" /></v-card>
        </v-menu>
      </v-btn>
      <v-btn
        text="Edit"
        :prepend-icon="mdiPencilOutline"
        size="small"
        :aria-label="`Edit the figure: ${figure.name}`"
        @click="isEditing = true"
      />
      <v-btn :prepend-icon="mdiTrayArrowDown" size="small" :aria-label="`Save the figure: ${figure.name}`">
        Save
        <ActionMenu label="Save as" :actions="[...saveActions, copyAction]" />
      </v-btn>
    </div>
    <FigureCanvas :figure="shown" />
    <FigureEditor v-if="isEditing" v-model="style" :figure :save-actions @close="isEditing = false" />
  </div>
</template>

<style scoped>
.figure {
  flex: 1 1 auto;
  max-width: 100%;
}
/* The figure sets the width, and a long name gives way. */
.tools {
  contain: inline-size;
}
</style>
