<script setup lang="ts">
import { computed, ref } from 'vue'
import { columnIndex, distinctValues } from '../../../analysis/selection/columns.ts'
import { conditionWords } from '../../../analysis/selection/condition-words.ts'
import { conditionOn, numberIn, readCondition, type Rule, type Sign } from '../../../analysis/selection/conditions.ts'
import { groupBy } from '../../../common/group-by.ts'
import { InputError } from '../../../common/input-error.ts'
import { counted } from '../../../common/wording.ts'
import { parseNumber } from '../../../data/cells/numbers.ts'
import type { StudyRecord, StudyTable } from '../../../data/table.ts'
import { usePaging } from '../../common/paging.ts'
import ShowMore from '../../common/ShowMore.vue'
import { toggled } from '../../options/values.ts'

const ENDS = [
  { label: 'From', signs: ['>=', '>'] },
  { label: 'Up to', signs: ['<=', '<'] },
] satisfies { label: string; signs: Sign[] }[]

/** `records` are those of the chosen test. */
const props = defineProps<{ table: StudyTable; columns: string[]; records: StudyRecord[] }>()
/** As the option `only` has them. */
const conditions = defineModel<string[]>({ required: true })

/** Null for one that no longer suits the data. The wizard says why, and its chip removes it. */
function ruleOf(text: string): Rule | null {
  try {
    return readCondition(props.table, 'only', text)
  } catch (error) {
    if (error instanceof InputError) return null
    throw error
  }
}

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
    .map((value) => ({ value, studies: new Set(byValue.get(value)?.map(({ study }) => study)).size }))
    .filter(({ value, studies }) => studies > 0 || ticked.value.includes(value))
})
const { shown, remaining, showMore } = usePaging(() => values.value)
const hasRange = computed(() => {
  const numbers = values.value.filter(({ value }) => numberIn(value, column.value ?? '', props.table) !== null)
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
    <div v-if="column !== null" class="values" role="group" :aria-label="`Values of ${column} to keep`">
      <label v-for="{ value, studies } in shown" :key="value" class="row cursor-pointer">
        <input
          type="checkbox"
          class="tick flex-0-0"
          :checked="ticked.includes(value)"
          @change="replace(['='], toggled(ticked, value))"
        />
        <span class="flex-grow-1 text-break">{{ value }}</span>
        <span class="muted small text-no-wrap">{{ counted(studies, 'study', 'studies') }}</span>
      </label>
      <ShowMore :remaining @click="showMore" />
    </div>
    <div v-if="rules.length > 0" class="row flex-wrap">
      <v-chip
        v-for="{ text, rule } in rules"
        :key="text"
        :text="conditionWords(rule?.text ?? text)"
        size="small"
        closable
        :close-label="`Remove the condition: ${conditionWords(rule?.text ?? text)}`"
        @click:close="conditions = toggled(conditions, text)"
      />
    </div>
  </div>
</template>

<style scoped>
.values {
  max-height: 132px;
  padding: 4px 8px;
  border: 1px solid var(--line);
  border-radius: 8px;
  overflow-y: auto;
}
label {
  padding: 2px 0;
}
</style>
