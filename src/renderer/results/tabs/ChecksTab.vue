<script setup lang="ts">
import { contextOf } from '../../../analysis/reports/context.ts'
import type { Group } from '../../../analysis/answer/run.ts'
import type { Section } from '../../../document/types.ts'
import { useShownRun } from '../shown-run.ts'
import { checksOf, optionsMissingFrom } from './check-status.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import SectionList from '../blocks/SectionList.vue'
import SensitivityExplorer from '../robustness/SensitivityExplorer.vue'
import AddToRun from './AddToRun.vue'
import ResultFold from './ResultFold.vue'

const props = defineProps<{ group: Group; sections: Section[] }>()
const { run } = useShownRun()
const checks = checksOf(contextOf(run, props.group), props.sections)
</script>

<template>
  <div v-if="checks.length > 0" class="stack ga-2">
    <ResultFold v-for="{ name, title, topic, sections: own, line } in checks" :key="name" :name :title v-bind="line">
      <SensitivityExplorer v-if="topic === 'robustness' && group.basic" :group />
      <AddToRun v-if="topic && group.basic" :missing="optionsMissingFrom(run, topic)" />
      <SectionList :sections="own" />
    </ResultFold>
  </div>
  <NoticeBox v-else tone="info">No model was fitted, so there is nothing to check.</NoticeBox>
</template>
