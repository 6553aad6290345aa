<script setup lang="ts">
import { computed, ref } from 'vue'
import { inPlainWords } from '../../analysis/options/plain-words.ts'
import { likelyRoles } from '../../analysis/plan/earlier-roles.ts'
import { counted, listed } from '../../common/wording.ts'
import { client } from '../client.ts'
import NoticeBox from '../common/NoticeBox.vue'
import TickBox from '../common/TickBox.vue'
import { toggled } from '../options/values.ts'
import { useProject } from '../state/project.ts'
import { useResultsTable } from '../state/results-table.ts'
import type { Line } from './lines.ts'

export type Filter = 'moved' | 'typed' | null

/** Above the table: what the last update did, where RevMan differs, and roles that are yet to be declared. */
const { lines } = defineProps<{ lines: Line[] }>()
const filter = defineModel<Filter>({ required: true })
const project = useProject()
const table = useResultsTable()

const moved = computed(() => new Set(lines.filter(({ hasMoved }) => hasMoved).map(({ id }) => id)).size)
const update = computed(() => {
  const { outcome, before = [] } = table.lastUpdate ?? {}
  if (!outcome) return null
  const { fitted, removed, isCancelled, problems } = outcome
  const again = before.filter(({ id, runId }) => runId !== undefined && fitted.includes(id)).length
  const count = (number: number): string => counted(number, 'analysis', 'analyses')
  const texts = [
    isCancelled && `The update was cancelled. ${fitted.length > 0 ? 'What was finished is kept.' : ''}`,
    again > 0 && `Refitted ${count(again)}, and numbers moved in ${moved.value || 'none'}.`,
    fitted.length > again && (again > 0 || isCancelled) && `Fitted ${count(fitted.length - again)} for the first time.`,
    removed.length > 0 &&
      `Removed, as no longer made: ${listed(removed)}. Undo delete brings ${removed.length > 1 ? 'them' : 'it'} back.`,
    ...problems.map(({ message }) => `\n${inPlainWords(message)}`),
  ]
  return { text: texts.filter(Boolean).join(' '), hasProblems: problems.length > 0 }
})

const typed = computed(() => {
  const codes =
    table.rows?.flatMap(({ state, typed: entries }) => (state === 'current' ? (entries[0]?.code ?? []) : [])) ?? []
  return { checked: codes.length, differing: codes.filter((code) => code === 'typed-differs').length }
})

const offered = computed(() => (project.view.readOnly ? [] : likelyRoles(project.view.analyses)))
const unticked = ref<number[]>([])

function declare(isWanted: boolean): Promise<void> {
  const roles = offered.value.map(({ analysis: { id }, main }) => ({
    id,
    mainId: isWanted && !unticked.value.includes(id) ? main.id : null,
  }))
  return client.request('plan.declare', { roles })
}

const toggle = (own: Filter): void => void (filter.value = filter.value === own ? null : own)
</script>

<template>
  <div class="stack ga-2 notices">
    <NoticeBox v-if="table.problem" tone="error" role="alert">{{ table.problem }}</NoticeBox>
    <NoticeBox v-if="update?.text" :tone="update.hasProblems ? 'warning' : 'info'" role="status">
      {{ update.text }}
      <template #aside>
        <small-button
          v-if="moved > 0"
          :text="filter === 'moved' ? 'Show all' : 'Show only those'"
          @click="toggle('moved')" />
        <v-btn text="Dismiss" size="small" @click="table.lastUpdate = null"
      /></template>
    </NoticeBox>
    <NoticeBox v-if="typed.differing > 0" tone="warning">
      The parameters typed into RevMan differ from our fit in {{ typed.differing }} of the
      {{ counted(typed.checked, 'analysis', 'analyses') }} checked.
      <template #aside
        ><small-button :text="filter === 'typed' ? 'Show all' : 'Show where'" @click="toggle('typed')"
      /></template>
    </NoticeBox>
    <NoticeBox v-if="offered.length > 0" tone="info" title="Are these sensitivity analyses?">
      <p>Each differs from another only by leaving studies out. Until you say so, it is reported as a main analysis.</p>
      <TickBox
        v-for="{ analysis, main } in offered"
        :key="analysis.id"
        :label="`${analysis.name} of ${main.name}`"
        :checked="!unticked.includes(analysis.id)"
        class="mt-1"
        @change="unticked = toggled(unticked, analysis.id)"
      />
      <template #actions>
        <main-button text="Yes, those that are ticked" size="small" @click="declare(true)" />
        <small-button text="No, they are main analyses" @click="declare(false)" />
      </template>
    </NoticeBox>
  </div>
</template>

<style scoped>
.notices:has(*) {
  padding: 10px 24px;
  border-bottom: 1px solid var(--line);
}
</style>
