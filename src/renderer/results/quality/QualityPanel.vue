<script setup lang="ts">
import { mdiPencilOutline } from '@mdi/js'
import { computed, ref } from 'vue'
import { lowRiskDomains, lowRiskLabel, lowRiskRows, qualityOf } from '../../../analysis/answer/judgements.ts'
import { besideTable } from '../../../analysis/sections/quality/sensitivity.ts'
import { contextOf } from '../../../analysis/reports/context.ts'
import { counted } from '../../../common/wording.ts'
import { entryCallout } from '../../../document/blocks.ts'
import type { Section } from '../../../document/types.ts'
import { countStudies } from '../../../engine/arms.ts'
import { useOverlays } from '../../common/overlays.ts'
import { usePresentedRun } from '../../presentation/presented.ts'
import { refit } from '../refit.ts'
import { useShownRun } from '../shown-run.ts'
import DocumentBlock from '../blocks/DocumentBlock.vue'
import SectionList from '../blocks/SectionList.vue'
import JudgementsDialog from './JudgementsDialog.vue'

/** `sections` are those of the topic `quality`. */
const props = defineProps<{ groupIndex: number; sections: Section[] }>()
const stored = useShownRun()
const run = usePresentedRun(stored)
const group = computed(() => run.value.groups[props.groupIndex])
const quality = computed(() => qualityOf(run.value.quality, group.value.rows))

const choices = computed(() => quality.value?.domains.map(lowRiskLabel) ?? [])
const picked = ref(stored.run.options.lowriskin)
const lowriskin = computed(() => picked.value.filter((name) => choices.value.includes(name)))
const lowRiskStudies = computed(() => {
  const domains = quality.value ? lowRiskDomains(quality.value, lowriskin.value) : []
  return quality.value && domains.length > 0 ? countStudies(lowRiskRows(quality.value, domains, group.value.rows)) : 0
})
const lowRiskBlocks = computed(() => {
  const main = contextOf(run.value, group.value)
  if (main.variants.length === 0) return []
  const outdated = main.notices.filter(({ code }) => code === 'judgements-changed').map(entryCallout)
  return [...outdated, besideTable(main)]
})
</script>

<template>
  <div class="row justify-space-between mt-2">
    <div>
      <h2>Quality of the studies</h2>
      <p v-if="!quality" class="muted">
        Judge each study with QUADAS-2 or another tool, or read your judgements from a file.
      </p>
    </div>
    <v-btn
      :text="quality ? 'Edit the judgements…' : 'Enter judgements…'"
      :prepend-icon="mdiPencilOutline"
      variant="outlined"
      @click="useOverlays().open(JudgementsDialog, { stored })"
    />
  </div>
  <SectionList :sections />
  <div v-if="quality && group.studies > 1" class="panel row ga-4">
    <div class="flex-grow-1">
      <p class="font-weight-bold">Does the answer hold in the studies at low risk of bias?</p>
      <p class="muted small" aria-live="polite">
        {{ counted(lowRiskStudies, 'study', 'studies') }} of {{ group.studies }}
        {{ lowRiskStudies === 1 ? 'is' : 'are' }} at low risk.
        {{ lowRiskStudies < 2 ? 'A meta-analysis needs two: choose fewer domains.' : '' }}
      </p>
    </div>
    <v-select
      :model-value="lowriskin"
      :items="choices"
      label="Low risk in"
      placeholder="Every domain of bias"
      persistent-placeholder
      multiple
      width="260"
      class="flex-0-0"
      @update:model-value="picked = $event"
    />
    <v-btn
      text="Fit them too"
      color="primary"
      variant="outlined"
      :disabled="lowRiskStudies < 2"
      @click="refit(stored, { lowrisk: 'y', lowriskin })"
    />
  </div>
  <DocumentBlock v-for="(block, index) in lowRiskBlocks" :key="index" :block />
</template>
