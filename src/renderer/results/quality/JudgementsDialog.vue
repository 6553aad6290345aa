<script setup lang="ts">
import { mdiFolderOpenOutline } from '@mdi/js'
import { computed, ref } from 'vue'
import type { EnteredJudgements } from '../../../analysis/answer/entered-judgements.ts'
import { rowKey } from '../../../analysis/selection/selected.ts'
import { groupBy } from '../../../common/group-by.ts'
import { listed } from '../../../common/wording.ts'
import type { StoredRun } from '../../../contract/views.ts'
import {
  type Assessment,
  type Domain,
  domainLabel,
  isSameDomain,
  type Judgement,
  TOOLS,
} from '../../../data/quality/tools.ts'
import { client } from '../../client.ts'
import { confirm } from '../../common/messages.ts'
import { useOverlays } from '../../common/overlays.ts'
import { chooseFile } from '../../files/choose.ts'
import { usePresentedRun } from '../../presentation/presented.ts'
import { useAuthored } from '../../state/authored.ts'
import { useProject } from '../../state/project.ts'
import { domainsLost, type Line, linesOf, withDomains, withFile, withJudgement } from './entering.ts'
import ModalDialog from '../../common/ModalDialog.vue'
import FileJudgementsDialog from './FileJudgementsDialog.vue'
import JudgementGrid from './JudgementGrid.vue'

const { stored } = defineProps<{ stored: StoredRun }>()
const emit = defineEmits<{ close: [] }>()
const authored = useAuthored()
const project = useProject()
const { dataSetId } = stored
/** The run may have outlived its data set. */
const isFixed = project.view.readOnly || !project.dataSet(dataSetId)
const run = usePresentedRun(stored)
const analysed = new Set(stored.run.groups.flatMap(({ rows }) => rows.map(rowKey)))

const entered = computed(() => authored.all.dataSet[dataSetId])
const quality = computed(() => {
  const { tool = 'QUADAS-2', domains = TOOLS[tool], rows } = run.value.quality ?? {}
  const all =
    rows ?? stored.table.records.map((record) => ({ ...record, judgements: domains.map((): Judgement => 'missing') }))
  return { tool, domains, rows: all.filter((row) => analysed.has(rowKey(row))) }
})
const tools = computed(() =>
  [...new Set([...Object.keys(TOOLS), quality.value.tool, 'custom'])].map((value) => ({
    value,
    title: value === 'custom' ? 'My own domains' : value,
  })),
)

const analysedRows = stored.run.groups.flatMap(({ rows }) => rows)
const analysedTests = [...new Set(analysedRows.map(({ test }) => test))]
const testsByStudy = groupBy(stored.table.records, ({ study }) => study)
const hasSeveralTests = analysedRows.some(({ study, test }) =>
  testsByStudy.get(study)?.some((own) => own.test !== test),
)
const isForAllTests = ref(false)
const newDomain = ref('')

async function save(judgements: EnteredJudgements): Promise<void> {
  const lost = domainsLost(entered.value, judgements.domains).map(domainLabel)
  if (
    lost.length > 0 &&
    !(await confirm('Delete some judgements?', `What you entered for ${listed(lost)} will be deleted.`, 'Delete'))
  )
    return
  await authored.set('dataSet', dataSetId, judgements)
}

/** Before anything is entered, the domains are those on screen. */
const start = computed(() => entered.value ?? withDomains(undefined, quality.value.domains, quality.value.tool))

function judge(line: Line, domain: number, judgement: Judgement): Promise<void> {
  return save(withJudgement(start.value, stored.table, line, domain, judgement))
}

/** One's own domains start from those that hold judgements. */
function chooseTool(tool: string): Promise<void> {
  const { domains, rows } = quality.value
  const judged = domains.filter((_, index) => rows.some(({ judgements }) => judgements[index] !== 'missing'))
  return save(withDomains(entered.value, TOOLS[tool] ?? judged, tool))
}

async function addDomain(): Promise<void> {
  const domain: Domain = { name: newDomain.value.trim(), kind: 'bias' }
  const { domains } = quality.value
  newDomain.value = ''
  if (domain.name && !domains.some((other) => isSameDomain(other, domain)))
    await save(withDomains(entered.value, [...domains, domain], 'custom'))
}

async function readFile(): Promise<void> {
  const path = await chooseFile('open', 'data')
  if (path === null) return
  const file = await client.request('quality.read', { path })
  const assessment = await useOverlays().open<Assessment>(FileJudgementsDialog, { file, table: stored.table })
  if (assessment)
    await save(withFile(start.value, assessment, stored.table, isForAllTests.value ? undefined : analysedTests))
}

async function clear(): Promise<void> {
  const question = 'Every judgement entered here for this data set will be deleted. Those in the data themselves stay.'
  if (await confirm('Delete what was entered?', question, 'Delete')) await authored.set('dataSet', dataSetId, null)
}
</script>

<template>
  <ModalDialog title="Judge the quality of the studies" :width="1120" @close="emit('close')" @submit="addDomain">
    <div class="row flex-wrap ga-3">
      <v-select
        :model-value="quality.tool"
        :items="tools"
        label="Tool"
        width="190"
        class="flex-0-0"
        :disabled="isFixed"
        @update:model-value="chooseTool"
      />
      <template v-if="quality.tool === 'custom' && !isFixed">
        <v-text-field v-model="newDomain" label="New domain" width="200" class="flex-0-0" />
        <v-btn type="submit" text="Add" variant="outlined" :disabled="!newDomain.trim()" />
      </template>
      <v-checkbox
        v-if="hasSeveralTests"
        v-model="isForAllTests"
        label="A judgement holds for all of a study's tests"
        :disabled="isFixed"
      />
      <v-btn
        text="Read from a file…"
        :prepend-icon="mdiFolderOpenOutline"
        variant="outlined"
        class="ml-auto"
        :disabled="isFixed"
        @click="readFile"
      />
    </div>
    <JudgementGrid
      :tool="quality.tool"
      :domains="quality.domains"
      :names-tests="hasSeveralTests || analysedTests.length > 1"
      :lines="linesOf(quality, !isForAllTests)"
      :disabled="isFixed"
      @judge="judge"
    />
    <template #actions>
      <p class="muted small flex-grow-1">
        Type L, U or H, then Tab. Each judgement is saved at once, for every analysis of these data.
      </p>
      <v-btn v-if="entered && !isFixed" text="Delete what was entered" @click="clear" />
      <main-button text="Done" @click="emit('close')" />
    </template>
  </ModalDialog>
</template>
