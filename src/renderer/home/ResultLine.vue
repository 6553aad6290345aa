<script setup lang="ts">
import { mdiDotsHorizontal, mdiHistory, mdiSubdirectoryArrowRight } from '@mdi/js'
import { TONE_ICONS } from '../common/tones.ts'
import FigureCells from './FigureCells.vue'
import type { Line } from './lines.ts'
import { attendTo, deleteLine, moveRow, openLine, renameLine } from './row-actions.ts'

/** There may be hundreds, so it is made of plain elements, and the table has the one menu. */
const { line } = defineProps<{ line: Line; isBeingFitted: boolean; isReadOnly: boolean }>()
const emit = defineEmits<{ menu: [line: Line, button: Element] }>()

const hasMenu = (): boolean => line.kind !== 'low-risk' && line.name !== ''

function showMenu(event: Event): void {
  const button = (event.currentTarget as Element).closest('.line')?.querySelector('.more')
  if (button) emit('menu', line, button)
}

async function move(event: Event, by: 1 | -1): Promise<void> {
  const button = event.currentTarget as HTMLElement
  if (!line.isMovable) return
  await moveRow(line.id, by)
  // An element loses the focus when it is moved.
  new MutationObserver((_, observer) => (button.focus(), observer.disconnect())).observe(
    button.closest('[role=table]') as Element,
    { childList: true },
  )
}
</script>

<template>
  <div
    role="rowgroup"
    class="line"
    :class="[`is-${line.kind}`, { old: line.isOld }]"
    :style="{ '--depth': line.depth }"
    :data-row="line.isMovable ? line.id : undefined"
    :draggable="line.isMovable && !isReadOnly"
    @click="line.kind !== 'heading' && openLine(line)"
    @contextmenu.prevent="showMenu"
  >
    <div role="row">
      <div role="rowheader" class="name" :aria-colspan="line.kind === 'heading' || line.kind === 'row' ? 5 : undefined">
        <h2 v-if="line.kind === 'heading'">{{ line.label }}</h2>
        <template v-else>
          <svg
            v-if="line.isSensitivity"
            viewBox="0 0 24 24"
            class="icon muted"
            role="img"
            aria-label="Sensitivity analysis"
          >
            <path :d="mdiSubdirectoryArrowRight" />
          </svg>
          <button
            type="button"
            class="plain open"
            :aria-label="line.name"
            :title="line.name"
            @keydown.f2="renameLine(line)"
            @keydown.delete.exact="deleteLine(line)"
            @keydown.alt.up.prevent="move($event, -1)"
            @keydown.alt.down.prevent="move($event, 1)"
          >
            {{ line.label }}
          </button>
          <span v-if="line.about" class="muted small about">{{ line.about }}</span>
        </template>
      </div>
      <FigureCells
        v-if="line.kind === 'analysis' || line.kind === 'low-risk'"
        :figures="line.own"
        :studies="line.studies"
      />
      <div role="cell" class="status" :title="line.status?.reason">
        <span v-if="isBeingFitted" class="text-primary">Fitting…</span>
        <template v-else-if="line.status">
          <svg
            viewBox="0 0 24 24"
            class="icon"
            :class="line.status.tone === 'info' ? 'muted' : `text-${line.status.tone}`"
            aria-hidden="true"
          >
            <path :d="line.status.isStale ? mdiHistory : TONE_ICONS[line.status.tone]" />
          </svg>
          <button v-if="line.status.isAction" type="button" class="plain action" @click.stop="attendTo(line)">
            {{ line.status.words }}
          </button>
          <span v-else
            >{{ line.status.words }} <span v-if="line.status.detail" class="was">{{ line.status.detail }}</span></span
          >
        </template>
      </div>
      <div role="cell">
        <button
          v-if="hasMenu()"
          type="button"
          class="plain more"
          aria-haspopup="menu"
          :aria-label="`Actions for ${line.name}`"
          @click.stop="showMenu"
        >
          <svg viewBox="0 0 24 24" class="icon" aria-hidden="true"><path :d="mdiDotsHorizontal" /></svg>
        </button>
      </div>
    </div>
    <div v-for="(figures, at) in line.below" :key="at" role="row" class="below">
      <div role="rowheader" class="name muted">
        <span
          >{{ figures.label }}<span v-if="figures.wasLabel" class="was">was {{ figures.wasLabel }}</span></span
        >
      </div>
      <FigureCells :figures />
    </div>
    <div v-for="{ tone, text } in line.notes" :key="text" role="row" class="note">
      <div role="cell" aria-colspan="7" class="name" :class="tone === 'info' ? 'muted' : `text-${tone}`">
        {{ text }}
      </div>
    </div>
  </div>
</template>
