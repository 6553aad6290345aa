<script setup lang="ts">
import { computed, provide } from 'vue'
import { screenSections } from '../../analysis/reports/report.ts'
import type { StoredRun } from '../../contract/views.ts'
import { usePresentedRun } from '../presentation/presented.ts'
import { showInLog } from '../state/log.ts'
import { useNavigation } from '../state/navigation.ts'
import { useRunner } from '../state/runner.ts'
import NoticeBox from '../common/NoticeBox.vue'
import SectionList from './blocks/SectionList.vue'
import GroupPicker from './GroupPicker.vue'
import { leadingGroup } from './groups.ts'
import { refit } from './refit.ts'
import OutOfDateBar from './OutOfDateBar.vue'
import QualityPanel from './quality/QualityPanel.vue'
import RunHeader from './RunHeader.vue'
import { SHOWN_RUN } from './shown-run.ts'
import AnswerTab from './tabs/AnswerTab.vue'
import ChecksTab from './tabs/ChecksTab.vue'
import ConsequencesTab from './tabs/ConsequencesTab.vue'
import { type ResultsTab, tabOf, TABS } from './tabs/layout.ts'
import OverviewTab from './tabs/OverviewTab.vue'
import ReportTab from './tabs/ReportTab.vue'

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

const tab = computed({
  get: () => navigation.place.tab as ResultsTab,
  set: (chosen) => (navigation.place.tab = chosen),
})
const sections = computed(() => allSections.value.filter(({ topic }) => tabOf(topic) === tab.value))
const showsOverview = computed(() => hasGroups && navigation.place.group === null && tab.value === 'answer')
const pickedGroup = computed({
  get: () => (showsOverview.value ? null : groupIndex.value),
  set: (group) => (navigation.place = { tab: group === null ? 'answer' : tab.value, group }),
})
</script>

<template>
  <header class="screen-head">
    <RunHeader :group="showsOverview ? null : group" />
    <div class="row align-end mt-1">
      <v-tabs v-model="tab" class="ml-n3 flex-grow-1" aria-label="Results">
        <v-tab v-for="(title, name) in TABS" :key="name" :value="name" :text="title" class="px-3 mr-2" min-width="0" />
      </v-tabs>
      <GroupPicker v-if="hasGroups" v-model="pickedGroup" :run overview width="min(340px, 30vw)" class="mt-1 mb-2" />
    </div>
  </header>
  <OutOfDateBar :stored />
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
      <ChecksTab v-else-if="tab === 'checks'" :group :sections />
      <ReportTab v-else-if="tab === 'report'" :group-index :sections="allSections" />
      <NoticeBox v-else-if="sections.length === 0" tone="info">This group has no studies.</NoticeBox>
      <ConsequencesTab v-else-if="tab === 'practice'" :group-index :sections />
      <template v-else>
        <SectionList :sections="sections.filter(({ topic }) => topic !== 'quality')" sortable />
        <QualityPanel :group-index :sections="sections.filter(({ topic }) => topic === 'quality')" />
      </template>
    </div>
  </div>
</template>

<style scoped>
.content {
  max-width: 1200px;
  margin: 0 auto;
}
</style>
