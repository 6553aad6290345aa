<script setup lang="ts">
import { computed, ref } from 'vue'
import { columnIndex, distinctValues } from '../../../analysis/selection/columns.ts'
import { conditionWords } from '../../../analysis/selection/condition-words.ts'
import { conditionOn, numberIn, readCondition, type Rule, type Sign } from '../../../analysis/selection/conditions.ts'
import { groupBy } from '../../../common/group-by.ts'
import { counted } from '../../../common/wording.ts'
import { parseNumber } from '../../../data/cells/numbers.ts'
import type { StudyRecord, StudyTable } from '../../../data/table.ts'
import { countStudies } from '../../../engine/arms.ts'
import { attempt } from '../../common/attempt.ts'
import TickList from '../../common/TickList.vue'
import { toggled } from '../../options/values.ts'
import ChipList from '../../studies/ChipList.vue'

const ENDS = [
  { label: 'From', signs: ['>=', '>'] },
  { label: 'Up to', signs: ['<=', '<'] },
] satisfies { label: string; signs: Sign[] }[]

/** `records` are those of the chosen test. */
const props = defineProps<{ table: StudyTable; columns: string[]; records: StudyRecord[] }>()
/** As the option `only` has them. */
const conditions = defineModel<string[]>({ required: true })

/** Null for one that no longer suits the data. The wizard says why, and its chip removes it. */
const ruleOf = (text: string): Rule | null => attempt(() => readCondition(props.table, 'only', text)).value
const wordsOf = (text: string): string => conditionWords(ruleOf(text)?.text ?? text)

const rules = computed(() => conditions.value.map((text) => ({ text, rule: ruleOf(text) })))
const column = ref(rules.value[0]?.rule?.column ?? null)
const index = computed(() => (column.value === null ? -1 : columnIndex(props.table, column.value)))
const own = (signs: Sign[]): Rule[] =>
  rules.value.flatMap(({ rule }) => (rule?.index === index.value && signs.includes(rule.sign) ? rule : []))

const ticked = computed(() => own(['=']).flatMap(({ values }) => values))
const values = computed(() => {
  const byValue = groupBy(props.records, (record) => record.values[index.value])
  const numberOf = (value: string): number => numberIn(value, column.value ?? '', props.table) ?? Number.MAX_VALUE
  return distinctValues(props.table, index.value)
    .sort((a, b) => numberOf(a) - numberOf(b))
    .map((name) => ({ name, studies: countStudies(byValue.get(name) ?? []) }))
    .filter(({ name, studies }) => studies > 0 || ticked.value.includes(name))
    .map(({ name, studies }) => ({ name, count: counted(studies, 'study', 'studies') }))
})
const hasRange = computed(() => {
  const numbers = values.value.filter(({ name }) => numberIn(name, column.value ?? '', props.table) !== null)
  return numbers.length > 2 && 2 * numbers.length > values.value.length
})

/** This column's conditions with any of `signs` give way to one with the first of them. */
function replace(signs: Sign[], wanted: string[]): void {
  const gone = own(signs)
  const others = rules.value.filter(({ rule }) => !rule || !gone.includes(rule)).map(({ text }) => text)
  conditions.value = wanted.length > 0 ? [...others, conditionOn(props.table, index.value, wanted, signs[0])] : others
}

function setEnd(signs: Sign[], event: Event): void {
  const limit = parseNumber((event.target as HTMLInputElement).value)
  replace(signs, limit === null ? [] : [String(limit)])
}
</script>

<template>
  <div class="stack ga-2">
    <v-select v-model="column" :items="columns" label="Keep by" />
    <div v-if="hasRange" :key="index" class="row">
      <v-text-field
        v-for="{ label, signs } in ENDS"
        :key="label"
        :model-value="own(signs)[0]?.values[0] ?? ''"
        :label
        type="number"
        step="any"
        hide-spin-buttons
        @change="setEnd(signs, $event)"
      />
    </div>
    <TickList
      v-if="column !== null"
      :items="values"
      :ticked
      :aria-label="`Values of ${column} to keep`"
      @change="replace(['='], $event)"
    />
    <ChipList
      :items="conditions"
      :words="wordsOf"
      removal="Remove the condition:"
      @remove="conditions = toggled(conditions, $event)"
    />
  </div>
</template>
