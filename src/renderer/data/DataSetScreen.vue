<script setup lang="ts">
import { mdiPlus } from '@mdi/js'
import { computed, ref } from 'vue'
import { readStudies } from '../../data/read-studies.ts'
import { slipWarnings } from '../../data/slips/warnings.ts'
import { newAnalysis } from '../actions/data.ts'
import ScreenTitle from '../screen/ScreenTitle.vue'
import { showInLog } from '../state/log.ts'
import { useProject } from '../state/project.ts'
import { useDataSource } from './data-source.ts'
import { describeTable } from './describe-table.ts'
import SheetEditor from './SheetEditor.vue'

const props = defineProps<{ id: number }>()
const project = useProject()
const source = useDataSource(() => props.id)
const { dataSet } = source

const sheet = ref<string>()
/** One that has been taken out of the project gives way. */
const shownSheet = computed(() => dataSet.value?.sheets.find(({ name }) => name === sheet.value)?.name)
const reading = computed(() => dataSet.value && readStudies(dataSet.value, { sheet: shownSheet.value }))
const subtitle = computed(() =>
  [reading.value?.table && describeTable(reading.value.table), dataSet.value?.path].filter(Boolean).join(' · '),
)
showInLog({ entries: () => [...(reading.value?.log ?? []), ...slipWarnings(reading.value?.table?.records ?? [])] })
</script>

<template>
  <header class="screen-head pb-3">
    <ScreenTitle :title="project.dataSet(id)?.name ?? ''" :subtitle="subtitle || 'Data set'">
      <v-select
        v-if="dataSet && reading && dataSet.sheets.length > 1"
        :model-value="dataSet.sheets[reading.sheet].name"
        :items="dataSet.sheets.map(({ name }) => name)"
        label="Sheet"
        width="220"
        class="flex-0-0"
        @update:model-value="sheet = $event"
      />
      <main-button text="New analysis" :prepend-icon="mdiPlus" @click="newAnalysis(id, { sheet: shownSheet })" />
    </ScreenTitle>
  </header>
  <div class="screen-body stack ga-2">
    <p class="muted small">
      An edit changes every later run of these data. Earlier runs keep the data that they were fitted to.
    </p>
    <SheetEditor
      v-if="dataSet && reading"
      :source
      :data-set
      :reading
      class="flex-grow-1"
      @change="newAnalysis(id, { sheet: shownSheet, ...$event })"
    />
  </div>
</template>
