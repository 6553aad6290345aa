<script setup lang="ts">
import { mdiChevronDown, mdiFileWordOutline, mdiTuneVariant } from '@mdi/js'
import { computed } from 'vue'
import { mainFit } from '../../analysis/group-facts.ts'
import { modelName } from '../../analysis/names.ts'
import type { Group } from '../../analysis/run.ts'
import { capitalised, fullTime } from '../../document/format.ts'
import { showSideBySide } from '../actions/items.ts'
import { client } from '../client.ts'
import ActionMenu from '../common/ActionMenu.vue'
import type { Action } from '../common/overlays.ts'
import ScreenTitle from '../common/ScreenTitle.vue'
import { copyOutActions } from '../macro/copy-out.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import { exportReport, exportRun } from './exports.ts'
import { useShownRun } from './shown-run.ts'

/** The group on screen, whose name may be cut short in its picker. */
const props = defineProps<{ group: Group | null }>()
const { id, analysisId, run, createdAt } = useShownRun()
const project = useProject()
const navigation = useNavigation()
const item = computed(() => project.run(id))

const subtitle = computed(() => {
  const fit = (props.group ? [props.group] : run.groups).map(mainFit).find(Boolean)
  const covariate = run.columns.covariate === null ? '' : ` with ${run.columns.covariate}`
  const model = fit && capitalised(modelName(fit)) + covariate
  return [item.value?.name, props.group?.by, run.options.test, model, fullTime(createdAt)].filter(Boolean).join(' · ')
})

async function restoreOptions(): Promise<void> {
  await client.request('analysis.update', { id: analysisId, values: run.given })
  navigation.show({ kind: 'analysis', id: analysisId })
}

const actions = computed((): Action[] => [
  { label: 'Side by side with another run', disabled: project.runs().length < 2, run: () => showSideBySide(id) },
  { label: "Put this run's options back in the wizard", run: restoreOptions },
  { label: 'Save a text listing…', run: () => exportRun(id, 'listing', 'listing'), startsGroup: true },
  { label: 'Save the log…', run: () => exportRun(id, 'log', 'log') },
  { label: 'Save the results as JSON…', run: () => exportRun(id, 'json', 'results') },
  ...copyOutActions(run.given, item.value?.analysis.dataSetId),
])
</script>

<template>
  <ScreenTitle :title="item?.analysis.name ?? ''" :subtitle>
    <slot />
    <v-btn :append-icon="mdiChevronDown">More<ActionMenu label="More" :actions /></v-btn>
    <v-btn
      text="Change analysis"
      :prepend-icon="mdiTuneVariant"
      variant="outlined"
      @click="navigation.show({ kind: 'analysis', id: analysisId })"
    />
    <v-btn
      text="Export report"
      :prepend-icon="mdiFileWordOutline"
      color="primary"
      variant="flat"
      @click="exportReport(id)"
    />
  </ScreenTitle>
</template>
