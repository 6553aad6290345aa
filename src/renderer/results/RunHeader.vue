<script setup lang="ts">
import { specialModels } from '../../analysis/reports/context.ts'
import { joined } from '../../common/wording.ts'
import { mdiChevronDown, mdiFileWordOutline, mdiTuneVariant } from '@mdi/js'
import { computed } from 'vue'
import { mainFit } from '../../analysis/answer/rows.ts'
import { modelName } from '../../analysis/answer/names.ts'
import type { Group } from '../../analysis/answer/run.ts'
import { capitalised, fullTime } from '../../document/format.ts'
import { showSideBySide } from '../actions/items.ts'
import { reloadData } from '../changes/reload.ts'
import type { Action } from '../common/overlays.ts'
import { copyOutActions } from '../macro/copy-out.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import { exportReport } from './exports.ts'
import { changeAnalysis } from './refit.ts'
import { useShownRun } from './shown-run.ts'
import ActionMenu from '../common/ActionMenu.vue'
import ScreenTitle from '../common/ScreenTitle.vue'

/** The group on screen, whose name may be cut short in its picker. */
const props = defineProps<{ group: Group | null }>()
const stored = useShownRun()
const { id, run, createdAt } = stored
const project = useProject()
const outlines = useOutlines()
const item = computed(() => project.run(id))
const dataSetId = computed(() => item.value?.analysis.dataSetId ?? 0)
const hasFile = computed(() => !project.view.readOnly && project.dataSet(dataSetId.value)?.kind !== 'typed')

const subtitle = computed(() => {
  const fit = (props.group ? [props.group] : run.groups).map(mainFit).find(Boolean)
  const covariate = run.columns.covariate === null ? '' : ` with ${run.columns.covariate}`
  const model = capitalised(joined([...(fit ? [modelName(fit) + covariate] : []), ...specialModels(run.options)]))
  return [
    outlines.nameOf(id),
    props.group?.by,
    run.options.test !== item.value?.analysis.name && run.options.test,
    model,
    fullTime(createdAt),
  ]
    .filter(Boolean)
    .join(' · ')
})

const actions = computed((): Action[] => [
  { label: 'Side by side with another run', disabled: project.runs().length < 2, run: () => showSideBySide(id) },
  ...(hasFile.value ? [{ label: 'Reload the data from their file…', run: () => reloadData(dataSetId.value) }] : []),
  ...copyOutActions(run.given, dataSetId.value),
])
</script>

<template>
  <ScreenTitle :title="item?.analysis.name ?? ''" :subtitle>
    <v-btn :append-icon="mdiChevronDown">More<ActionMenu label="More" :actions /></v-btn>
    <v-btn text="Change analysis" :prepend-icon="mdiTuneVariant" variant="outlined" @click="changeAnalysis(stored)" />
    <v-btn
      text="Export report"
      :prepend-icon="mdiFileWordOutline"
      color="primary"
      variant="flat"
      @click="exportReport(id)"
    />
  </ScreenTitle>
</template>
