<script setup lang="ts">
import type { Group } from '../../../analysis/answer/run.ts'
import { inPlainWords } from '../../../analysis/options/plain-words.ts'
import { canExplore, checksOf, optionsMissingFrom } from '../../../analysis/reports/checks.ts'
import { contextOf } from '../../../analysis/reports/context.ts'
import type { Section } from '../../../document/types.ts'
import { useShownRun } from '../shown-run.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import SectionList from '../blocks/SectionList.vue'
import SensitivityExplorer from '../robustness/SensitivityExplorer.vue'
import AddToRun from './AddToRun.vue'
import ResultFold from './ResultFold.vue'

const props = defineProps<{ group: Group; sections: Section[] }>()
const { run } = useShownRun()
const context = contextOf(run, props.group)
const checks = checksOf(context, props.sections)
</script>

<template>
  <div v-if="checks.length > 0" class="stack ga-2">
    <ResultFold
      v-for="{ name, title, topic, sections: own, line } in checks"
      :key="name"
      :name
      :title
      :tone="line.tone"
      :status="inPlainWords(line.status)"
    >
      <SensitivityExplorer v-if="topic === 'robustness' && canExplore(context)" :group />
      <AddToRun v-if="topic && canExplore(context)" :missing="optionsMissingFrom(run, topic)" />
      <SectionList :sections="own" />
    </ResultFold>
  </div>
  <NoticeBox v-else tone="info">No model was fitted, so there is nothing to check.</NoticeBox>
</template>
