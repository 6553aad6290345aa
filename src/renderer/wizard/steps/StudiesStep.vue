<script setup lang="ts">
import { computed, type WritableComputedRef } from 'vue'
import { listOf } from '../../../analysis/options/spec.ts'
import { testsOf } from '../../../analysis/selection/filter.ts'
import { rowKey } from '../../../analysis/selection/selected.ts'
import { accepts } from '../../../analysis/selection/doubts.ts'
import { findLabel } from '../../../common/nearest.ts'
import { labelKey } from '../../../data/records/spellings.ts'
import { markOf } from '../../../data/slips/warnings.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import TickBox from '../../common/TickBox.vue'
import { factorColumns } from '../../options/columns.ts'
import { textOf, toggled } from '../../options/values.ts'
import ChipList from '../../studies/ChipList.vue'
import StudyTicks from '../../studies/StudyTicks.vue'
import ValueRules from '../../studies/ValueRules.vue'
import ChangeableArea from '../ChangeableArea.vue'
import { warningsOf } from '../checks.ts'
import { doubtElsewhere } from '../data-doubts/answers.ts'
import DoubtNotice from '../data-doubts/DoubtNotice.vue'
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import { comparesTests, otherRules, testsKept } from '../questions/tests.ts'
import { optionsOf } from '../steps.ts'
import ForEach from './ForEach.vue'
import KeepOnly from './KeepOnly.vue'
import WarningList from './WarningList.vue'

const FURTHER = optionsOf('studies')
const { analysis, values, reading, checked, change } = useDraft()

const table = computed(() => reading.value?.table)
const tests = computed(() => (table.value ? testsOf(table.value) : []))
const test = computed(() => tests.value[findLabel(textOf(values.value, 'test'), tests.value)])
const isSeveral = computed(() => tests.value.length > 1 && test.value === undefined)

/** In a comparison of tests, the Question step has the rules that leave a test out. */
const rules = computed(() => {
  const { options } = checked.value
  const given = listOf(values.value, 'excludeif')
  return table.value && comparesTests(table.value, options) ? otherRules(table.value, given) : given
})
const testRules = computed(() => listOf(values.value, 'excludeif').filter((rule) => !rules.value.includes(rule)))

const records = computed(() => {
  if (!table.value) return []
  const kept = new Set(testsKept(table.value, testRules.value))
  return table.value.records
    .filter((record) => test.value === undefined || record.test === test.value)
    .filter((record) => record.test === null || kept.has(record.test))
})
const columns = computed(() => {
  const { value } = reading
  return value ? factorColumns(value).filter((name) => name !== value.columns[value.roles.subject ?? -1]) : []
})

const accepted = computed(() => listOf(values.value, 'accept').filter((name) => name !== 'none'))
const isAccepted = computed(() => accepts(checked.value.options))
/** Rows that the sheet itself marks as not for analysis. */
const marked = computed(() => records.value.filter((record) => markOf(record) !== null))
const acceptedDoubts = computed(() =>
  accepted.value.filter((name) => !marked.value.some(({ study }) => labelKey(study) === labelKey(name))),
)

async function setAccepted(study: string, isWanted: boolean): Promise<void> {
  const others = accepted.value.filter((name) => labelKey(name) !== labelKey(study))
  // With no value at all, the macro's defaults would accept every study.
  const none = checked.value.options.defaults === 'metadas' ? ['none'] : []
  await change({ accept: isWanted ? [...others, study] : [...others, ...none] })
  if (!isWanted) await doubtElsewhere(analysis.value, study)
}

const lines = computed(() => {
  const { selection } = checked.value
  const used = selection && new Set(selection.groups.flatMap((group) => group.rows.map(rowKey)))
  return records.value
    .filter((record) => markOf(record) === null || isAccepted.value(record.study))
    .map((record) => ({
      ...record,
      detail: isSeveral.value ? record.test : null,
      used: used?.has(rowKey(record)) ?? true,
    }))
})

const listModel = (name: 'exclude' | 'only'): WritableComputedRef<string[]> =>
  computed({ get: () => listOf(values.value, name), set: (list) => void change({ [name]: list }) })
const [excluded, only] = [listModel('exclude'), listModel('only')]
/** Left out, but with no tick to bring them back: of another test, or no longer in the data. */
const unlisted = computed(() => {
  const listed = lines.value.map(({ study }) => study)
  return excluded.value.filter((name) => findLabel(name, listed) < 0)
})
</script>

<template>
  <DoubtNotice />
  <WarningList
    v-if="checked.doubts.length === 0"
    :warnings="warningsOf(checked).filter(({ code }) => !code.startsWith('marked-row'))"
  />
  <ChangeableArea v-if="table" class="studies">
    <div class="panel d-flex flex-column pt-1">
      <FieldRow name="exclude" label="Studies to include" stacked help="Untick a study to leave it out.">
        <ChipList :items="unlisted" removal="Stop leaving out" @remove="excluded = toggled(excluded, $event)" />
      </FieldRow>
      <StudyTicks v-model="excluded" :lines class="list" />
      <FieldRow
        v-if="marked.length > 0"
        name="accept"
        label="Marked in the sheet as not for analysis"
        stacked
        help="Tick a row to analyse it after all."
      >
        <div class="marked">
          <TickBox
            v-for="record in marked"
            :key="rowKey(record)"
            :label="record.study"
            :detail="`row ${record.row}, ${markOf(record)}`"
            :checked="isAccepted(record.study)"
            :disabled="isAccepted('')"
            @change="setAccepted(record.study, !isAccepted(record.study))"
          />
        </div>
      </FieldRow>
      <FieldRow
        v-if="acceptedDoubts.length > 0"
        name="accept"
        stacked
        help="You have accepted a doubt about these studies. Remove one to be asked again."
      >
        <ChipList :items="acceptedDoubts" removal="Ask again about" @remove="setAccepted($event, false)" />
      </FieldRow>
    </div>
    <div class="panel py-1 align-self-start">
      <ForEach
        v-if="columns.length > 0 && analysis.mainId === null && analysis.rowId === null"
        :table
        :columns
        class="border-b"
      />
      <FieldRow
        v-if="columns.length > 0 || values.only"
        name="only"
        stacked
        help="Choose a column, then tick the values to keep or give a range."
      >
        <KeepOnly v-model="only" :table :columns :records />
      </FieldRow>
      <FieldRow
        name="excludeif"
        label="Leave out by a column's value"
        stacked
        help="Such as every study with a high risk of bias."
      >
        <ValueRules
          :model-value="rules"
          :table
          @update:model-value="change({ excludeif: [...testRules, ...$event] })"
        />
      </FieldRow>
      <FieldRow v-for="name in FURTHER" :key="name" :name stacked />
    </div>
  </ChangeableArea>
  <NoticeBox v-else tone="info">The studies are listed here once the question in the Data step is settled.</NoticeBox>
</template>

<style scoped>
.studies {
  display: grid;
  flex: 1 0 auto;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  gap: 16px;
}
.marked {
  max-height: 104px;
  overflow-y: auto;
}
.list {
  flex: 1 1 0;
  min-height: 200px;
}
</style>
