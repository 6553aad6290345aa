<script setup lang="ts">
import { computed } from 'vue'
import { counted } from '../../../common/wording.ts'
import { toggled } from '../../options/values.ts'
import { studiesWithLevels } from '../../../analysis/answer/before-the-run.ts'
import { useDraft } from '../draft.ts'
import type { Asked } from './question.ts'
import { countTests, hasCounts, keepingTests, otherRules, testsKept } from './tests.ts'
import FieldRow from '../fields/FieldRow.vue'
import OptionControl from '../fields/OptionControl.vue'
import AdjustChoice from './AdjustChoice.vue'
import ThresholdChoice from './ThresholdChoice.vue'

const DIRECT = 'Only studies that compared them'

const props = defineProps<{ asked: Asked }>()
const { change } = useDraft()
const tests = computed(() => countTests(props.asked.table))
const kept = computed(() => testsKept(props.asked.table, props.asked.options.excludeif))

const direct = computed(() => {
  const rows = props.asked.table.records
    .filter(hasCounts)
    .flatMap(({ study, test }) => (test !== null && kept.value.includes(test) ? { study, level: test } : []))
  const all = counted(new Set(rows.map(({ study }) => study)).size, 'study', 'studies')
  const which = kept.value.length === 2 ? 'both tests' : `all ${kept.value.length} tests`
  const count = studiesWithLevels(rows, kept.value.length)
  return { count, help: `${count || 'None'} of the ${all} gave ${which}.` }
})

function toggle(test: string): Promise<void> {
  const { table, options } = props.asked
  const reference = options.cvref === test ? { cvref: '' } : {}
  return change({ excludeif: keepingTests(table, options.excludeif, toggled(kept.value, test)), ...reference })
}

function tickAll(): Promise<void> {
  return change({ excludeif: otherRules(props.asked.table, props.asked.options.excludeif) })
}
</script>

<template>
  <FieldRow name="covariate" label="Which tests?" help="" stacked>
    <div class="tests" role="group" aria-label="Tests to compare">
      <label v-for="{ name, studies } in tests" :key="name" class="row cursor-pointer">
        <input type="checkbox" class="tick flex-0-0" :checked="kept.includes(name)" @change="toggle(name)" />
        <span class="text-break">
          {{ name }} <span class="muted small ml-1 text-no-wrap">{{ counted(studies, 'study', 'studies') }}</span>
        </span>
      </label>
    </div>
    <div v-if="tests.length > 2">
      <v-btn
        text="Tick all"
        size="small"
        variant="outlined"
        :disabled="kept.length === tests.length"
        @click="tickAll"
      />
    </div>
  </FieldRow>
  <FieldRow
    v-if="(kept.length > 1 && direct.count > 1) || asked.options.pairedonly"
    name="pairedonly"
    :label="DIRECT"
    :help="direct.help"
  >
    <OptionControl name="pairedonly" :label="DIRECT" />
  </FieldRow>
  <ThresholdChoice />
  <AdjustChoice :asked />
</template>

<style scoped>
.tests {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(230px, 1fr));
  gap: 6px 16px;
  max-height: 150px;
  overflow-y: auto;
}
</style>
