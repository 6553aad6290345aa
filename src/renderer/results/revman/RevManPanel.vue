<script setup lang="ts">
import { mdiContentCopy, mdiOpenInNew } from '@mdi/js'
import { computed, ref } from 'vue'
import { contextOf } from '../../../analysis/reports/context.ts'
import { verdictOf } from '../../../analysis/answer/verdict.ts'
import { panelsAsRows, revManPanels, sectionsAsText, whyNoPanels } from '../../../revman/panels.ts'
import { client } from '../../client.ts'
import { copyText } from '../../common/clipboard.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import { useOverlays } from '../../common/overlays.ts'
import { chooseFile, saveCsv } from '../../files/choose.ts'
import { useProject } from '../../state/project.ts'
import { fileTitle } from '../exports.ts'
import { useShownRun } from '../shown-run.ts'
import RevManFields from './RevManFields.vue'
import WriteReviewDialog from './WriteReviewDialog.vue'

const props = defineProps<{ groupIndex: number }>()
const { id, analysisId, run } = useShownRun()
const project = useProject()

const everyPanel = revManPanels(run)
const panels = everyPanel.filter(({ group }) => group === props.groupIndex)
const group = run.groups[props.groupIndex]
const chosen = ref(0)
const panel = computed(() => panels.at(chosen.value))

const doubt = computed(() => {
  const { tone, title } = verdictOf(contextOf(run, group))
  return panel.value?.isLeading && tone !== 'good' ? title : undefined
})

const unfitted = `They need a fitted model, and ${group.by ?? 'this analysis'} has none: the Answer tab says why.`
const another = ` Choose another ${run.options.byvar === null ? 'test' : 'group'} at the top of the window.`
const whyNone = whyNoPanels(run) || unfitted + (everyPanel.length > 0 ? another : '')

function saveAsCsv(): Promise<void> {
  const wanted = everyPanel.filter(({ isLeading }) => isLeading || !panel.value?.isLeading)
  return saveCsv(fileTitle(id, 'RevMan parameters'), panelsAsRows(wanted))
}

const dataSet = project.dataSet(project.analysis(analysisId)?.dataSetId ?? 0)
const review = dataSet?.kind === 'rm5' ? dataSet.path : null

async function writeReview(): Promise<void> {
  const path = review ?? (await chooseFile('open', 'review'))
  const usable = everyPanel.filter(({ refusal }) => refusal === null)
  if (path !== null)
    await useOverlays().open(WriteReviewDialog, { review: path, runId: id, panels: usable, shown: props.groupIndex })
}
</script>

<template>
  <template v-if="panel">
    <div class="row pt-2">
      <v-select
        v-if="panels.length > 1"
        v-model="chosen"
        :items="panels.map(({ title }, value) => ({ title, value }))"
        label="Parameters for"
        max-width="520"
      />
      <h3 v-else class="text-truncate">{{ panel.title }}</h3>
      <v-spacer />
      <template v-if="!panel.refusal">
        <v-btn
          text="Copy all"
          :prepend-icon="mdiContentCopy"
          variant="outlined"
          @click="copyText(sectionsAsText(panel.sections), 'all the parameters')"
        />
        <v-btn text="Save as CSV…" variant="outlined" @click="saveAsCsv" />
      </template>
    </div>
    <NoticeBox v-if="panel.refusal" tone="error" title="RevMan cannot draw this summary">{{ panel.refusal }}</NoticeBox>
    <template v-else>
      <NoticeBox v-if="doubt" tone="warning">{{ doubt }}. The Answer tab says why.</NoticeBox>
      <NoticeBox v-for="caution in panel.cautions" :key="caution" tone="warning">{{ caution }}</NoticeBox>
      <p class="muted">
        These are {{ panel.source }}. Click a number to copy it into RevMan's "Externally calculated parameters". Give
        it the HSROC <b>or</b> the bivariate parameters, and only one of Cov(logits) and Corr(logits).
      </p>
      <RevManFields :key="chosen" :sections="panel.sections" />
    </template>
  </template>
  <NoticeBox v-else tone="info" title="There are no parameters for RevMan">{{ whyNone }}</NoticeBox>
  <section class="panel row flex-wrap">
    <div class="flex-1-1-0">
      <h3>Skip the retyping</h3>
      <p class="muted small">The parameters can go straight into a copy of a RevMan 5 review.</p>
    </div>
    <main-button
      text="Write into a review…"
      :disabled="everyPanel.every(({ refusal }) => refusal)"
      @click="writeReview"
    />
    <v-btn
      v-if="review"
      text="Open in RevMan 5"
      :append-icon="mdiOpenInNew"
      variant="outlined"
      @click="client.request('revman.launch', { target: review })"
    />
    <v-btn
      text="RevMan Web"
      :append-icon="mdiOpenInNew"
      variant="outlined"
      @click="client.request('revman.launch', {})"
    />
  </section>
</template>
