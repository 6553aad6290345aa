<script setup lang="ts">
import {
  mdiChartBoxOutline,
  mdiCodeBraces,
  mdiContentCopy,
  mdiFileWordOutline,
  mdiSwapHorizontal,
  mdiTable,
  mdiText,
} from '@mdi/js'
import { whyNoScript } from '../../../analysis/reports/r-script/script.ts'
import { reportInWindow } from '../../../analysis/reports/report.ts'
import { counted } from '../../../common/wording.ts'
import type { Section } from '../../../document/types.ts'
import { copyText } from '../../common/clipboard.ts'
import { exportReport, exportReview, exportRun } from '../exports.ts'
import { useShownRun } from '../shown-run.ts'
import { tabOf } from './layout.ts'
import DocumentBlock from '../blocks/DocumentBlock.vue'
import RevManPanel from '../revman/RevManPanel.vue'
import KeptTables from './KeptTables.vue'
import ResultFold from './ResultFold.vue'

const CONTENTS = {
  review: 'For a review: the answer, figures, heterogeneity, results for 1,000 people, methods and references.',
  metadas: 'The answer and the figures, then every table of the MetaDAS macro.',
}

/** `sections` are all of the group's. */
const props = defineProps<{ groupIndex: number; sections: Section[] }>()
const { id, run } = useShownRun()
const noScript = whyNoScript(run)
const texts = props.sections.filter(({ topic }) => tabOf(topic) === 'report')
const illustrations = props.sections.flatMap(({ blocks }) => blocks.filter((block) => block.kind === 'illustration'))
const figureCount = illustrations.flatMap(({ figures }) => figures).length

function copy({ blocks }: Section): Promise<void> {
  return copyText(blocks.flatMap((block) => (block.kind === 'paragraph' ? block.text : [])).join('\n\n'), 'the text')
}
</script>

<template>
  <section class="panel row ga-4">
    <v-icon :icon="mdiFileWordOutline" color="primary" size="36" />
    <div class="flex-grow-1">
      <h2>The report</h2>
      <p class="muted">{{ CONTENTS[reportInWindow(run)] }}</p>
    </div>
    <v-btn text="Prepare the report…" color="primary" variant="outlined" @click="exportReport(id)" />
    <v-btn text="Report the whole review…" variant="outlined" @click="exportReview" />
  </section>
  <div class="stack ga-2">
    <ResultFold
      v-if="texts.length > 0"
      name="text"
      title="Text for a paper"
      status="Methods, results and references, to copy."
      :icon="mdiText"
    >
      <section v-for="section in texts" :key="section.id" class="panel stack ga-2">
        <div class="row justify-space-between">
          <h3>{{ section.title ?? section.heading }}</h3>
          <v-btn
            text="Copy"
            :prepend-icon="mdiContentCopy"
            size="small"
            :aria-label="`Copy: ${section.title ?? section.heading}`"
            @click="copy(section)"
          />
        </div>
        <DocumentBlock v-for="(block, index) in section.blocks" :key="index" :block />
      </section>
    </ResultFold>
    <ResultFold
      v-if="figureCount > 0"
      name="figures"
      title="Figures"
      :status="`${counted(figureCount, 'figure')}, to save as PNG, SVG or PDF.`"
      :icon="mdiChartBoxOutline"
    >
      <DocumentBlock v-for="(block, index) in illustrations" :key="index" :block />
    </ResultFold>
    <ResultFold
      name="revman"
      title="RevMan"
      status="The parameters that RevMan asks for, to copy or to write into your review."
      :icon="mdiSwapHorizontal"
    >
      <RevManPanel :group-index />
    </ResultFold>
    <ResultFold
      name="tables"
      title="Kept tables"
      status="The data sets that MetaDAS would keep, as a workbook or CSV files."
      :icon="mdiTable"
    >
      <KeptTables />
    </ResultFold>
    <ResultFold
      name="files"
      title="R script and other files"
      status="For journals that ask for code, and for your records."
      :icon="mdiCodeBraces"
    >
      <p class="muted">{{ noScript ?? 'The R script has the data in it, and reproduces this fit with lme4.' }}</p>
      <div class="row flex-wrap">
        <v-btn
          text="Save the R script…"
          variant="outlined"
          :disabled="noScript !== null"
          @click="exportRun(id, 'rscript', 'script')"
        />
        <v-btn text="Save a text listing…" variant="outlined" @click="exportRun(id, 'listing', 'listing')" />
        <v-btn text="Save the log…" variant="outlined" @click="exportRun(id, 'log', 'log')" />
        <v-btn text="Save the results as JSON…" variant="outlined" @click="exportRun(id, 'json', 'results')" />
      </div>
    </ResultFold>
  </div>
</template>
