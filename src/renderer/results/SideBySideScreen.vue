<script setup lang="ts">
import { computed, onMounted, shallowRef } from 'vue'
import { OPTION_SPECS } from '../../analysis/options/options.ts'
import type { StoredRun } from '../../contract/views.ts'
import { tableChanges } from '../../data/changes.ts'
import { table, texts } from '../../document/blocks.ts'
import type { Table } from '../../document/types.ts'
import { describeValue, differingOptions } from '../options/values.ts'
import { showInLog } from '../state/log.ts'
import { useNavigation } from '../state/navigation.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import { haveSameCounts, leadingGroup } from './groups.ts'
import { loadRun } from './shown-run.ts'
import ChangedCells from '../changes/ChangedCells.vue'
import ScreenTitle from '../screen/ScreenTitle.vue'
import TableBlock from './blocks/TableBlock.vue'
import RunColumn from './RunColumn.vue'

const MOST_NAMES = 12

const props = defineProps<{ ids: [number, number] }>()
const project = useProject()
const navigation = useNavigation()
const outlines = useOutlines()
const SIDES: [string, string] = ['Left', 'Right']

const pair = shallowRef<StoredRun[]>([])
onMounted(async () => (pair.value = await Promise.all(props.ids.map(loadRun))))
showInLog({
  entries: () =>
    pair.value.flatMap(({ run }, side) =>
      run.log.map((entry) => ({ ...entry, message: `${SIDES[side]}: ${entry.message}` })),
    ),
})

/** Each side shows the last group picked, on either side, that it has: like stands beside like. */
const picks = shallowRef<(string | null)[]>([])
const groups = computed(() =>
  pair.value.map(({ run }) => {
    const named = picks.value.flatMap((name) => run.groups.filter(({ by }) => by === name))
    return named.at(-1) ?? run.groups[leadingGroup(run)]
  }),
)
const showsLikelihood = computed(() => haveSameCounts(groups.value[0], groups.value[1]))

const items = computed(() =>
  project.runs().map(({ id, analysis }) => ({ value: id, title: `${outlines.nameOf(id)} · ${analysis.name}` })),
)

function replace(side: number, chosen: number): void {
  const [id, otherId] = props.ids.with(side, chosen)
  navigation.show({ kind: 'sideBySide', id, otherId })
}

const changes = computed(() => tableChanges(pair.value[0].table, pair.value[1].table))

const differences = computed((): Table => {
  const [left, right] = pair.value
  const rows = differingOptions(left.run.given, right.run.given).map((name) => [
    OPTION_SPECS[name].label,
    ...pair.value.map(({ run }) => describeValue(run.given, name, MOST_NAMES)),
  ])
  const notes = [changes.value.length === 0 && 'Both runs read the same data.']
  return table('How the runs differ', texts('Option', ...SIDES), rows, notes)
})
</script>

<template>
  <header class="screen-head pb-3">
    <ScreenTitle title="Two runs side by side" subtitle="Choose any run of this project for either side." />
  </header>
  <div class="screen-body">
    <div v-if="pair.length > 0" class="pair ga-4">
      <v-select
        v-for="(id, side) in ids"
        :key="side"
        :model-value="id"
        :items
        :label="`${SIDES[side]} run${outlines.isOutOfDate(id) ? ' (out of date)' : ''}`"
        @update:model-value="replace(side, $event)"
      />
      <TableBlock v-if="differences.rows.length > 0" :table="differences" class="differences" />
      <p v-else class="muted differences">
        Both runs have the same options{{ changes.length === 0 ? ' and the same data' : '' }}.
      </p>
      <section v-if="changes.length > 0" class="panel py-3 differences">
        <h2 class="small mb-2">How their data differ</h2>
        <ChangedCells :changes :headings="SIDES" />
      </section>
      <RunColumn
        v-for="(stored, side) in pair"
        :key="side"
        :stored
        :group="groups[side]"
        :shows-likelihood
        @pick="picks = [...picks, $event.by]"
      />
    </div>
  </div>
</template>

<style scoped>
.differences {
  grid-column: 1 / -1;
}
</style>
