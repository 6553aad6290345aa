<script setup lang="ts">
import { mdiArrowDown, mdiArrowUp } from '@mdi/js'
import { computed } from 'vue'
import { type OptionValues } from '../../analysis/options/spec.ts'
import { readOptions } from '../../analysis/options/options.ts'
import { findValue } from '../../analysis/selection/columns.ts'
import type { PlannedLevel } from '../../analysis/selection/levels.ts'
import { LIMITS } from '../../common/limits.ts'
import { abridged, counted } from '../../common/wording.ts'
import type { StudyTable } from '../../data/table.ts'
import ActionMenu from '../common/ActionMenu.vue'
import IconButton from '../common/IconButton.vue'
import NoticeBox from '../common/NoticeBox.vue'
import type { Action } from '../common/overlays.ts'
import { merged, moved, optionsFor, parted, viewLevels } from './level-edits.ts'

/** With more numbers than this, the list would only be in the way of cutting them. */
const MOST_NUMBERS_LISTED = 8
const MOVES = [
  { icon: mdiArrowUp, way: 'up', by: -1 },
  { icon: mdiArrowDown, way: 'down', by: 1 },
]

/** Renames, merges and orders the covariate's levels, and cuts a number into groups. It shows nothing without levels. */
const props = defineProps<{ table: StudyTable; values: OptionValues }>()
/** To be laid over `values`. An empty text restores a default. */
const emit = defineEmits<{ change: [changes: OptionValues] }>()

const read = computed(() => readOptions(props.values))
const options = computed(() => read.value.options)
const view = computed(() => viewLevels(props.table, options.value))
const levels = computed(() => view.value.levels)
const cutFaults = computed(() =>
  read.value.problems.filter(({ option }) => option === 'cvcuts').map(({ message }) => message),
)
const isChanged = computed(() => Boolean(props.values.cvcuts) || options.value.cvlevels.length > 0)
const isListed = computed(
  () => levels.value.length <= (view.value.numbers && !isChanged.value ? MOST_NUMBERS_LISTED : LIMITS.covariateLevels),
)
const reference = computed(() => {
  const names = levels.value.map(({ name }) => name)
  return findValue(options.value.cvref ?? '', names, props.table.decimalMark) ?? names[0]
})

function save(edited: PlannedLevel[]): void {
  emit('change', optionsFor(edited, view.value, options.value))
}

/** A name that another level has merges the two. */
function rename(at: number, event: Event): void {
  const level = levels.value[at]
  const input = event.target as HTMLInputElement
  input.value = input.value.trim() || level.name
  if (input.value !== level.name) save(levels.value.with(at, { ...level, name: input.value }))
}

function cut(cvcuts: string): void {
  emit('change', { cvcuts, cvlevels: '', cvref: '' })
}

function mergesOf(at: number): Action[] {
  return levels.value.flatMap(({ name }, into) =>
    into === at ? [] : { label: name, run: () => save(merged(levels.value, at, into)) },
  )
}

function madeOf({ name, members }: PlannedLevel): string {
  return members.length === 1 && members[0] === name ? '' : `from ${abridged(members, 4)}`
}
</script>

<template>
  <section v-if="options.covariate !== null && options.cvtype === 'cat'" class="stack ga-2" aria-label="Levels">
    <div class="row flex-wrap">
      <p class="flex-grow-1">
        <strong>Levels</strong>
        <span class="muted small ml-2">Rename, merge or order them. Your data are not changed.</span>
      </p>
      <v-btn v-if="isChanged" text="Restore the levels" size="small" @click="cut('')" />
    </div>
    <NoticeBox v-if="view.fault" tone="error" role="alert">{{ view.fault }}</NoticeBox>
    <div v-show="view.numbers || values.cvcuts" class="row align-start flex-wrap mt-1">
      <v-text-field
        :model-value="values.cvcuts ?? ''"
        label="Cut into groups at"
        :hint="
          view.numbers
            ? `One number or several. The studies run from ${view.numbers.least} to ${view.numbers.most}.`
            : ''
        "
        :error-messages="cutFaults"
        persistent-hint
        max-width="380"
        @update:model-value="cut"
      />
      <v-btn
        v-if="view.numbers"
        text="Cut at the median"
        variant="outlined"
        @click="cut(String(view.numbers.median))"
      />
    </div>
    <ol v-if="isListed" class="ma-0 pa-0">
      <li v-for="(level, at) in levels" :key="level.members[0]" class="row ga-1">
        <input
          :value="level.name"
          :aria-label="`Name of level ${at + 1}`"
          spellcheck="false"
          @change="rename(at, $event)"
        />
        <p class="muted small about">
          {{
            [counted(level.studies, 'study', 'studies'), level.name === reference && 'the reference', madeOf(level)]
              .filter(Boolean)
              .join(' · ')
          }}
        </p>
        <v-btn
          v-if="level.members.length > 1"
          text="Separate"
          :aria-label="`Separate ${level.name}`"
          size="small"
          @click="save(parted(levels, at))"
        />
        <v-btn v-if="levels.length > 2" size="small" :aria-label="`Merge ${level.name} with…`">
          Merge with…
          <ActionMenu :actions="mergesOf(at)" label="Other levels" />
        </v-btn>
        <IconButton
          v-for="{ icon, way, by } in MOVES"
          :key="way"
          :icon
          :label="`Move ${level.name} ${way}`"
          :disabled="!levels[at + by]"
          @click="save(moved(levels, at, at + by))"
        />
      </li>
    </ol>
    <p v-else class="muted small">There are {{ levels.length }} different values, too many to list.</p>
  </section>
</template>

<style scoped>
li {
  padding: 3px 0;
}
input {
  flex: 0 1 260px;
  min-width: 100px;
  height: 32px;
  padding: 0 10px;
  border: 1px solid rgba(var(--v-theme-on-surface), 0.38);
  border-radius: 8px;
  background: none;
  color: inherit;
  font: inherit;
  text-overflow: ellipsis;
}
.about {
  flex: 1 1 0;
  min-width: 90px;
  padding-left: 8px;
}
</style>
