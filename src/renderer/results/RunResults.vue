<script setup lang="ts">
import { computed, provide } from 'vue'
import { screenSections } from '../../analysis/report.ts'
import type { StoredRun } from '../../contract/views.ts'
import { usePresentedRun } from '../presentation/presented.ts'
import { showInLog } from '../state/log.ts'
import { useNavigation } from '../state/navigation.ts'
import { useRunner } from '../state/runner.ts'
import SectionList from './blocks/SectionList.vue'
import GroupPicker from './GroupPicker.vue'
import { leadingGroup } from './groups.ts'
import { refit } from './refit.ts'
import RevManTab from './revman/RevManTab.vue'
import SensitivityExplorer from './robustness/SensitivityExplorer.vue'
import RunHeader from './RunHeader.vue'
import { SHOWN_RUN } from './shown-run.ts'
import AddToRun from './tabs/AddToRun.vue'
import AnswerTab from './tabs/AnswerTab.vue'
import ConsequencesTab from './tabs/ConsequencesTab.vue'
import KeptTablesTab from './tabs/KeptTablesTab.vue'
import { sectionsOn, TABS, tabsOf } from './tabs/layout.ts'
import OverviewTab from './tabs/OverviewTab.vue'
import WriteUpTab from './tabs/WriteUpTab.vue'

const { stored } = defineProps<{ stored: StoredRun }>()
const { run } = stored
const navigation = useNavigation()
const runner = useRunner()
provide(SHOWN_RUN, stored)
showInLog({
  entries: () => [...run.log, ...runner.findingsOf('run', stored.id)],
  accept: (offer) => refit(stored, offer.options),
})

const hasGroups = run.groups.length > 1
const groupIndex = computed(() => Math.min(navigation.place.group ?? leadingGroup(run), run.groups.length - 1))
const group = computed(() => run.groups[groupIndex.value])
const presented = usePresentedRun(stored)
const allSections = computed(() => screenSections(presented.value, groupIndex.value))

const tabs = computed(() => tabsOf(allSections.value))
const tab = computed({
  get: () => tabs.value.find((name) => name === navigation.place.tab) ?? 'answer',
  set: (chosen) => (navigation.place.tab = chosen),
})
const sections = computed(() => sectionsOn(tab.value, allSections.value))
const showsOverview = computed(() => hasGroups && navigation.place.group === null && tab.value === 'answer')
const pickedGroup = computed({
  get: () => (showsOverview.value ? null : groupIndex.value),
  set: (group) => (navigation.place = { tab: group === null ? 'answer' : tab.value, group }),
})
</script>

<template>
  <header class="screen-head">
    <RunHeader :group="showsOverview || tab === 'tables' ? null : group">
      <GroupPicker v-if="hasGroups && tab !== 'tables'" v-model="pickedGroup" :run overview width="18vw" />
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
      <ConsequencesTab v-else-if="tab === 'consequences'" :group-index :sections />
      <WriteUpTab v-else-if="tab === 'writeup'" :sections />
      <KeptTablesTab v-else-if="tab === 'tables'" />
      <template v-else>
        <SensitivityExplorer v-if="tab === 'robustness' && group.basic" :group />
        <AddToRun :tab />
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
