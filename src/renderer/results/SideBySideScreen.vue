<script setup lang="ts">
import { computed, onMounted, shallowRef } from 'vue'
import { OPTION_NAMES, OPTION_SPECS } from '../../analysis/options.ts'
import type { StoredRun } from '../../contract/views.ts'
import type { Table } from '../../document/types.ts'
import ScreenTitle from '../common/ScreenTitle.vue'
import { haveSameRecords } from '../data/describe-table.ts'
import { describeValue } from '../options/values.ts'
import { showInLog } from '../state/log.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import TableBlock from './blocks/TableBlock.vue'
import { haveSameCounts, leadingGroup } from './groups.ts'
import RunColumn from './RunColumn.vue'
import { loadRun } from './shown-run.ts'

const props = defineProps<{ ids: [number, number] }>()
const project = useProject()
const navigation = useNavigation()
const SIDES = ['Left', 'Right']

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
  project.runs().map(({ id, name, analysis }) => ({ value: id, title: `${name} · ${analysis.name}` })),
)

function replace(side: number, chosen: number): void {
  const [id, otherId] = props.ids.with(side, chosen)
  navigation.show({ kind: 'sideBySide', id, otherId })
}

const differences = computed((): Table => {
  const [left, right] = pair.value
  const rows = OPTION_NAMES.map((name) => [
    OPTION_SPECS[name].label,
    ...pair.value.map(({ run }) => describeValue(run.given, name)),
  ]).filter(([, first, second]) => first !== second)
  const sameData = haveSameRecords(left.table, right.table)
  return {
    kind: 'table',
    caption: 'How the runs differ',
    columns: ['Option', ...SIDES].map((label) => ({ label, align: 'left' })),
    rows: rows.map((cells) => ({ cells })),
    notes: [
      ...(rows.length === 0 ? ['Both runs have the same options.'] : []),
      sameData ? 'Both runs read the same data.' : 'The runs read different data, or read them differently.',
    ],
  }
})
</script>

<template>
  <header class="screen-head pb-3">
    <ScreenTitle title="Two runs side by side" subtitle="Choose any run of this project for either side." />
  </header>
  <div class="screen-body">
    <div v-if="pair.length > 0" class="sides">
      <v-select
        v-for="(id, side) in ids"
        :key="side"
        :model-value="id"
        :items
        :label="`${SIDES[side]} run`"
        @update:model-value="replace(side, $event)"
      />
      <TableBlock :table="differences" class="differences" />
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
.sides {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 14px 16px;
}
.differences {
  grid-column: 1 / -1;
}
</style>
