<script setup lang="ts">
import { ref, shallowRef } from 'vue'
import ActionMenu from '../common/ActionMenu.vue'
import { moveFocus } from '../common/move-focus.ts'
import type { Action } from '../common/overlays.ts'
import { useProject } from '../state/project.ts'
import { useRunner } from '../state/runner.ts'
import type { Line } from './lines.ts'
import ResultLine from './ResultLine.vue'
import { actionsOf, dropRow } from './row-actions.ts'
import './table.css'

defineProps<{ lines: Line[] }>()
const project = useProject()
const runner = useRunner()

const menu = shallowRef<{ key: number; label: string; button: Element; actions: Action[] } | null>(null)
const isOpen = ref(false)

function showMenu(line: Line, button: Element): void {
  menu.value = { key: (menu.value?.key ?? 0) + 1, label: line.name, button, actions: actionsOf(line) }
  isOpen.value = true
}

const dragged = ref<number | null>(null)
const lineAt = ({ target }: Event): HTMLElement | null =>
  target instanceof Element ? target.closest('[data-row]') : null

/** A row can take the place of another that has the same main analysis, or none. */
function dragOver(event: DragEvent): void {
  const [own, other] = [dragged.value, Number(lineAt(event)?.dataset.row)].map((id) => project.analysis(id ?? 0))
  if (!own || !other || own === other || own.mainId !== other.mainId) return
  event.preventDefault()
  lineAt(event)?.classList.add('target')
}

function drop(event: DragEvent): Promise<void> | void {
  const line = lineAt(event)
  line?.classList.remove('target')
  if (dragged.value !== null && line) return dropRow(dragged.value, Number(line.dataset.row))
}
</script>

<template>
  <div
    role="table"
    aria-label="Results"
    class="results"
    @keydown.down.exact="moveFocus($event, 1)"
    @keydown.up.exact="moveFocus($event, -1)"
    @dragstart="dragged = Number(lineAt($event)?.dataset.row)"
    @dragend="dragged = null"
    @dragover="dragOver"
    @dragleave="lineAt($event)?.classList.remove('target')"
    @drop="drop"
  >
    <div role="rowgroup" class="head">
      <div role="row">
        <div role="columnheader" class="name">Analysis</div>
        <div role="columnheader" class="number">Studies</div>
        <div role="columnheader" class="number"><span class="key sensitivity" />Sensitivity</div>
        <div role="columnheader" class="number"><span class="key specificity" />Specificity</div>
        <div role="columnheader" class="plot scale" aria-label="Plot, from 0 to 100%">
          <span>0</span><span>50</span><span>100</span>
        </div>
        <div role="columnheader" class="status">Status</div>
        <div role="columnheader"><span class="d-sr-only">Actions</span></div>
      </div>
    </div>
    <ResultLine
      v-for="line in lines"
      :key="line.key"
      :line
      :is-being-fitted="line.kind === 'analysis' && runner.fitting === line.id"
      :is-read-only="project.view.readOnly"
      @menu="showMenu"
    />
  </div>
  <ActionMenu
    v-if="menu"
    :key="menu.key"
    v-model="isOpen"
    :label="menu.label"
    :actions="menu.actions"
    :activator="menu.button"
    :open-on-click="false"
  />
</template>
