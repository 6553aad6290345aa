<script setup lang="ts">
import { mdiLayersOutline, mdiTrayArrowDown } from '@mdi/js'
import { ref } from 'vue'
import { FILE_KINDS } from '../../../common/file-kinds.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { client } from '../../client.ts'
import ActionMenu from '../../common/ActionMenu.vue'
import type { Action } from '../../common/overlays.ts'
import { saveFile } from '../../files/choose.ts'
import { toggled } from '../../options/values.ts'
import { fileTitle } from '../exports.ts'
import FigureCanvas from './FigureCanvas.vue'

/** `runId` is absent in a preview, which no stored run could draw to a file. */
const props = defineProps<{ figure: Figure; runId?: number }>()
const hidden = ref(props.figure.layers.filter((layer) => layer.isOffByDefault).map(({ id }) => id))

function saveActions(runId: number): Action[] {
  return (['png', 'svg', 'pdf'] as const).map((kind) => ({
    label: FILE_KINDS[kind].label,
    run: () =>
      saveFile(kind, fileTitle(runId, props.figure.name), (path) =>
        client.request('export.figure', { runId, figure: props.figure.id, kind, path, hidden: hidden.value }),
      ),
  }))
}
</script>

<template>
  <div class="figure">
    <div class="row ga-0">
      <p class="font-weight-bold flex-grow-1 text-truncate">{{ figure.name }}</p>
      <v-btn v-if="figure.layers.length > 0" :prepend-icon="mdiLayersOutline" size="small">
        Layers
        <v-menu activator="parent" :close-on-content-click="false" offset="4">
          <v-card border class="py-2 pl-3 pr-4" role="group" aria-label="Layers">
            <v-checkbox
              v-for="layer in figure.layers"
              :key="layer.id"
              :model-value="!hidden.includes(layer.id)"
              :label="layer.label"
              @update:model-value="hidden = toggled(hidden, layer.id)"
            />
          </v-card>
        </v-menu>
      </v-btn>
      <v-btn
        v-if="runId !== undefined"
        :prepend-icon="mdiTrayArrowDown"
        size="small"
        :aria-label="`Save the figure: ${figure.name}`"
      >
        Save
        <ActionMenu label="Save as" :actions="saveActions(runId)" />
      </v-btn>
    </div>
    <FigureCanvas :figure :view="{ hidden }" />
  </div>
</template>

<style scoped>
.figure {
  flex: 1 1 auto;
  max-width: 100%;
}
</style>
