<script setup lang="ts">
import type { Group } from '../../analysis/answer/run.ts'
import { subjectOf } from '../../analysis/answer/subject.ts'
import { resultOf } from '../../analysis/models/choose.ts'
import { joined } from '../../common/wording.ts'
import { capitalised, fullTime } from '../../document/format.ts'
import { showSideBySide } from '../actions/items.ts'
import { reloadData } from '../changes/reload.ts'
import type { Action } from '../common/overlays.ts'
import { copyOutActions } from '../macro/copy-out.ts'
import { useOutlines } from '../state/outlines.ts'
import { useProject } from '../state/project.ts'
import { roleWords } from '../wizard/role.ts'
import { exportReport } from './exports.ts'
import { changeAnalysis } from './refit.ts'
import { useShownRun } from './shown-run.ts'
import { mdiChevronDown, mdiFileWordOutline, mdiTuneVariant } from '@mdi/js'
import { computed } from 'vue'
import ActionMenu from '../common/ActionMenu.vue'
import ScreenTitle from '../screen/ScreenTitle.vue'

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
  const results = (props.group ? [props.group] : run.groups).map((group) => resultOf(run, group))
  const models = [...new Set(results.flatMap(({ answer }) => answer.modelName || []))]
  const covariate = run.columns.covariate === null ? '' : ` with ${run.columns.covariate}`
  const subject = props.group ? subjectOf(run, props.group) : run.options.test
  return [
    item.value?.analysis.mainId && roleWords(item.value.analysis),
    outlines.nameOf(id),
    subject !== item.value?.analysis.name && subject,
    models.length > 0 && capitalised(joined(models, 'or')) + covariate,
    fullTime(createdAt),
  ]
    .filter(Boolean)
    .join(' · ')
})

const actions = computed((): Action[] => [
  { label: 'Side by side with another run', disabled: project.runs().length < 2, run: () => showSideBySide(id) },
  ...(hasFile.value ? [{ label: 'Reload the data from their file…', run: () => reloadData(dataSetId.value) }] : []),
  ...copyOutActions(
    // A run of an older version may have had the standard limits without asking.
    { ...run.given, ...(run.options.limits === 'standard' && { limits: 'standard' }) },
    dataSetId.value,
    run.groups.map(({ design }) => design),
  ),
])
</script>

<template>
  <ScreenTitle :title="item?.analysis.name ?? ''" :subtitle>
    <v-btn :append-icon="mdiChevronDown">More<ActionMenu label="More" :actions /></v-btn>
    <v-btn text="Change analysis" :prepend-icon="mdiTuneVariant" variant="outlined" @click="changeAnalysis(stored)" />
    <main-button text="Export report" :prepend-icon="mdiFileWordOutline" @click="exportReport(id)" />
  </ScreenTitle>
</template>
