<script setup lang="ts">
import { computed, provide } from 'vue'
import type { StoredRun } from '../../shared/contract/views.ts'
import { screenSections, TOPICS } from '../../shared/document/index.ts'
import { groupBy } from '../../shared/group-by.ts'
import RevManTab from '../revman/RevManTab.vue'
import { showInLog } from '../state/log.ts'
import { type ResultsTab, useNavigation } from '../state/navigation.ts'
import { useRunner } from '../state/runner.ts'
import SectionList from './blocks/SectionList.vue'
import { SHOWN_RUN } from './context.ts'
import { refit } from './refit.ts'
import RobustnessTab from './robustness/RobustnessTab.vue'
import RunHeader from './RunHeader.vue'
import AddToRun from './tabs/AddToRun.vue'
import AnswerTab from './tabs/AnswerTab.vue'
import ConsequencesTab from './tabs/ConsequencesTab.vue'
import KeptTablesTab from './tabs/KeptTablesTab.vue'
import OverviewTab from './tabs/OverviewTab.vue'
import WriteUpTab from './tabs/WriteUpTab.vue'

const { answer, forest, parameters, comparison, checks, ...further } = TOPICS
const TABS: Record<ResultsTab, string> = {
  answer,
  forest,
  parameters,
  comparison,
  checks,
  revman: 'RevMan',
  ...further,
  tables: 'Tables',
}
/** These have something to show even when the document has no section for them. */
const ALWAYS: ResultsTab[] = ['checks', 'revman', 'robustness', 'tables']

const OVERVIEW = -1

const { stored } = defineProps<{ stored: StoredRun }>()
const { run } = stored
const [navigation, runner] = [useNavigation(), useRunner()]
provide(SHOWN_RUN, stored)
showInLog({
  entries: () => [...run.log, ...runner.findingsOf('run', stored.id)],
  accept: (offer) => refit(stored, offer.options),
})

const hasGroups = run.groups.length > 1
const groupItems = [
  { title: 'Overview of all', value: OVERVIEW },
  ...run.groups.map(({ by }, value) => ({ title: by ?? '', value })),
]
const groupIndex = computed(() => Math.min(navigation.place.group ?? 0, run.groups.length - 1))
const group = computed(() => run.groups[groupIndex.value])
const allSections = computed(() => screenSections(run, groupIndex.value))

const tabs = computed(() =>
  (Object.keys(TABS) as ResultsTab[]).filter(
    (name) => ALWAYS.includes(name) || allSections.value.some(({ topic }) => topic === name),
  ),
)
const tab = computed({
  get: () => (tabs.value.includes(navigation.place.tab) ? navigation.place.tab : 'answer'),
  set: (chosen) => (navigation.place.tab = chosen),
})
const sections = computed(() => {
  const own = allSections.value.filter(({ topic }) => topic === tab.value)
  // A report builds up to the model that was asked for; on screen that comes first.
  return tab.value === 'parameters' ? [...groupBy(own, ({ part }) => part).values()].reverse().flat() : own
})
const showsOverview = computed(() => hasGroups && navigation.place.group === null && tab.value === 'answer')
const pickedGroup = computed({
  get: () => (showsOverview.value ? OVERVIEW : groupIndex.value),
  set: (group) => (navigation.place = group === OVERVIEW ? { tab: 'answer', group: null } : { tab: tab.value, group }),
})
</script>

<template>
  <header class="screen-head">
    <RunHeader :by="showsOverview || tab === 'tables' ? null : group.by">
      <v-select
        v-if="hasGroups && tab !== 'tables'"
        v-model="pickedGroup"
        :items="groupItems"
        :label="run.columns.by ?? 'Test'"
        width="18vw"
        class="flex-0-0"
      />
    </RunHeader>
    <v-tabs v-model="tab" class="mt-1 mx-n2" aria-label="Results" show-arrows>
      <v-tab v-for="name in tabs" :key="name" :value="name" :text="TABS[name]" class="tab" min-width="0" />
    </v-tabs>
  </header>
  <div
    :key="`${tab} ${groupIndex} ${showsOverview}`"
    class="screen-body"
    role="tabpanel"
    :aria-label="TABS[tab]"
    tabindex="0"
  >
    <div class="stack content">
      <OverviewTab v-if="showsOverview" @open="navigation.place.group = $event" />
      <AnswerTab v-else-if="tab === 'answer'" :group :sections />
      <RevManTab v-else-if="tab === 'revman'" :group-index />
      <RobustnessTab v-else-if="tab === 'robustness'" :group :sections />
      <ConsequencesTab v-else-if="tab === 'consequences'" :group-index :sections />
      <WriteUpTab v-else-if="tab === 'writeup'" :sections />
      <KeptTablesTab v-else-if="tab === 'tables'" />
      <template v-else>
        <AddToRun v-if="tab === 'checks'" :options="['checkmod', 'predict', 'randeffs', 'qcheck', 'ident']" />
        <SectionList :sections />
      </template>
    </div>
  </div>
</template>

<style scoped>
.tab {
  padding: 0 8px;
}
.content {
  max-width: 1200px;
  margin: 0 auto;
}
</style>
