<script setup lang="ts">
import { computed } from 'vue'
import { listOf } from '../../../analysis/options/spec.ts'
import { ARM_NAMES } from '../../../analysis/answer/names.ts'
import { LIMITS } from '../../../common/limits.ts'
import { ARMS } from '../../../engine/arms.ts'
import { covariateColumns, looksContinuous, valuesOfColumn } from '../../options/columns.ts'
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import SelectRow from '../fields/SelectRow.vue'
import type { Asked } from './question.ts'
import { unlabelled } from './reference-ranges.ts'
import ReferenceRange from './ReferenceRange.vue'
import TestChoice from './TestChoice.vue'

const props = defineProps<{ asked: Asked }>()
const { values, change } = useDraft()

const columns = computed(() =>
  covariateColumns(props.asked.reading).filter((name) => {
    const labels = valuesOfColumn(props.asked.table, name)
    return !looksContinuous(labels) && labels.length <= LIMITS.covariateLevels
  }),
)
const items = computed(() => [
  { title: 'No, all used the same', value: '' },
  ...columns.value.map((name) => ({ title: `Yes, as in "${name}"`, value: name })),
])
const types = computed(() => valuesOfColumn(props.asked.table, props.asked.options.reftype ?? ''))

/** The ranges of one column's types mean nothing to another's. */
function chooseColumn(reftype: string): Promise<void> {
  const [refsens, refspec] = (['refsens', 'refspec'] as const).map((name) => unlabelled(listOf(values.value, name)))
  return change({ reftype, refsens, refspec })
}
</script>

<template>
  <TestChoice />
  <SelectRow
    v-if="columns.length > 0 || asked.options.reftype !== null"
    name="reftype"
    label="Did the studies use different reference standards?"
    help="Each type then gets its own accuracy."
    :model-value="asked.options.reftype ?? ''"
    :items
    @update:model-value="chooseColumn"
  />
  <FieldRow
    name="refsens"
    label="How accurate is the reference standard?"
    help="Give the range that you believe, from evidence outside these studies. One number alone is taken as known."
    stacked
  >
    <div class="ranges" :class="{ typed: types.length > 0 }">
      <span v-if="types.length > 0" />
      <span v-for="arm in ARMS" :key="arm" class="eyebrow">{{ ARM_NAMES[arm] }}</span>
      <template v-for="type in ['', ...types]" :key="`${type && asked.options.reftype} ${type}`">
        <span v-if="types.length > 0" class="text-break mt-2">{{ type || 'Any type left blank below' }}</span>
        <ReferenceRange v-for="arm in ARMS" :key="arm" :arm :type />
      </template>
    </div>
  </FieldRow>
</template>

<style scoped>
.ranges {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 6px 28px;
  max-width: 620px;
}
.ranges.typed {
  grid-template-columns: minmax(0, 0.7fr) 1fr 1fr;
  max-width: none;
}
</style>
