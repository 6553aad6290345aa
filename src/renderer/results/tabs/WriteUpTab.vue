<script setup lang="ts">
import { mdiContentCopy, mdiLanguageR } from '@mdi/js'
import { whyNoScript } from '../../../analysis/r-script/script.ts'
import type { Section } from '../../../document/types.ts'
import { copyText } from '../../common/clipboard.ts'
import DocumentBlock from '../blocks/DocumentBlock.vue'
import { exportRun } from '../exports.ts'
import { useShownRun } from '../shown-run.ts'

defineProps<{ sections: Section[] }>()
const stored = useShownRun()
const noScript = whyNoScript(stored.run)

function copy({ blocks }: Section): Promise<void> {
  return copyText(blocks.flatMap((block) => (block.kind === 'paragraph' ? block.text : [])).join('\n\n'), 'the text')
}
</script>

<template>
  <section v-for="section in sections" :key="section.id" class="panel stack ga-2">
    <div class="row justify-space-between">
      <h2>{{ section.title ?? section.heading }}</h2>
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
  <section class="panel row ga-6">
    <div class="flex-grow-1">
      <h2>R script</h2>
      <p class="muted">
        {{
          noScript ??
          'For journals that ask for code: a script, with the data in it, that reproduces this fit with lme4.'
        }}
      </p>
    </div>
    <v-btn
      text="Save the R script…"
      :prepend-icon="mdiLanguageR"
      variant="outlined"
      :disabled="noScript !== null"
      @click="exportRun(stored.id, 'rscript', 'script')"
    />
  </section>
</template>
