<script setup lang="ts">
import { contextOf } from '../../../analysis/registry.ts'
import type { Group } from '../../../analysis/run.ts'
import { type Section, type Topic, TOPICS } from '../../../document/types.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import SectionList from '../blocks/SectionList.vue'
import SensitivityExplorer from '../robustness/SensitivityExplorer.vue'
import { useShownRun } from '../shown-run.ts'
import AddToRun from './AddToRun.vue'
import { checkStatus, optionsMissingFrom } from './check-status.ts'
import { sectionsAbout, tabOf } from './layout.ts'
import ResultFold from './ResultFold.vue'

/** What a reader asks first. Any other topic follows. */
const FIRST: Topic[] = ['heterogeneity', 'robustness', 'checks', 'parameters']

const props = defineProps<{ group: Group; sections: Section[] }>()
const { run } = useShownRun()
const context = contextOf(run, props.group)

const checks = [...new Set([...FIRST, ...(Object.keys(TOPICS) as Topic[])])]
  .filter((topic) => tabOf(topic) === 'checks')
  .map((topic) => ({ topic, sections: sectionsAbout(topic, props.sections) }))
  .filter(({ topic, sections }) => sections.length > 0 || (topic === 'robustness' && props.group.basic))
  .map((check) => ({ ...check, line: checkStatus(context, check.topic, check.sections) }))
</script>

<template>
  <div v-if="checks.length > 0" class="stack ga-2">
    <ResultFold
      v-for="{ topic, sections: own, line } in checks"
      :key="topic"
      :name="topic"
      :title="TOPICS[topic]"
      v-bind="line"
    >
      <SensitivityExplorer v-if="topic === 'robustness' && group.basic" :group />
      <AddToRun v-if="group.basic" :missing="optionsMissingFrom(run, topic)" />
      <SectionList :sections="own" />
    </ResultFold>
  </div>
  <NoticeBox v-else tone="info">No model was fitted, so there is nothing to check.</NoticeBox>
</template>
