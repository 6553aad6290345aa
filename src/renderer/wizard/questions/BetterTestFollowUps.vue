<script setup lang="ts">
import { computed } from 'vue'
import { studiesWithLevels } from '../../../analysis/selection/covariate.ts'
import { hasCounts } from '../../../analysis/selection/rows.ts'
import { counted } from '../../../common/wording.ts'
import { countStudies } from '../../../engine/arms.ts'
import { toggled } from '../../options/values.ts'
import TickBox from '../../common/TickBox.vue'
import { useDraft } from '../draft.ts'
import type { Asked } from './question.ts'
import { countTests, keepingTests, otherRules, testsKept } from './tests.ts'
import FieldRow from '../fields/FieldRow.vue'
import AdjustChoice from './AdjustChoice.vue'
import ThresholdChoice from './ThresholdChoice.vue'

const props = defineProps<{ asked: Asked }>()
const { change } = useDraft()
const tests = computed(() => countTests(props.asked.table))
const kept = computed(() => testsKept(props.asked.table, props.asked.options.excludeif))

const direct = computed(() => {
  const rows = props.asked.table.records
    .filter(hasCounts)
    .flatMap(({ study, test }) => (test !== null && kept.value.includes(test) ? { study, level: test } : []))
  const all = counted(countStudies(rows), 'study', 'studies')
  const which = kept.value.length === 2 ? 'both tests' : `all ${kept.value.length} tests`
  const count = studiesWithLevels(rows, kept.value.length).length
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
      <TickBox
        v-for="{ name, studies } in tests"
        :key="name"
        :label="name"
        :detail="counted(studies, 'study', 'studies')"
        :checked="kept.includes(name)"
        @change="toggle(name)"
      />
    </div>
    <div v-if="tests.length > 2">
      <small-button text="Tick all" :disabled="kept.length === tests.length" @click="tickAll" />
    </div>
  </FieldRow>
  <FieldRow
    v-if="(kept.length > 1 && direct.count > 1) || asked.options.pairedonly"
    name="pairedonly"
    label="Only studies that compared them"
    :help="direct.help"
  />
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
