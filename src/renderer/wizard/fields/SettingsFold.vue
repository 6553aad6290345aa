<script setup lang="ts">
import { computed } from 'vue'
import { OPTION_NAMES, OPTION_SPECS } from '../../../analysis/options/options.ts'
import { groupBy } from '../../../common/group-by.ts'
import { capitalised } from '../../../document/format.ts'
import FoldPanel from '../../common/FoldPanel.vue'
import ChangeableArea from '../ChangeableArea.vue'
import { useDraft } from '../draft.ts'
import FieldRow from './FieldRow.vue'

const TITLES: Record<string, string> = {
  output: 'What the run reports',
  files: 'Files to write after each run',
  advanced: 'Optimiser, quadrature and starting values',
}
/** Every option but those of the data and the studies, which have steps of their own. */
const GROUPS = groupBy(
  OPTION_NAMES.filter((name) => !['data', 'studies'].includes(OPTION_SPECS[name].group)),
  (name) => OPTION_SPECS[name].group,
)

const open = defineModel<boolean>({ required: true })
const { checked, isOffered } = useDraft()
const groups = computed(() => [...GROUPS].filter(([, names]) => names.some(isOffered)))
const hasProblem = computed(() => checked.value.problems.some(({ step }) => step === 'check'))
</script>

<template>
  <FoldPanel
    v-model="open"
    title="Statistical settings"
    :status="
      hasProblem
        ? 'One of them needs attention.'
        : 'Every option of the model and its output. The defaults suit nearly every review.'
    "
    :tone="hasProblem ? 'error' : undefined"
    class="panel pa-0"
  >
    <ChangeableArea v-for="[group, names] in groups" :key="group">
      <h3 class="eyebrow text-primary mt-2">{{ TITLES[group] ?? capitalised(group) }}</h3>
      <FieldRow v-for="name in names.filter(isOffered)" :key="name" :name />
    </ChangeableArea>
  </FoldPanel>
</template>
