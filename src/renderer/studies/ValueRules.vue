<script setup lang="ts">
import { computed, ref } from 'vue'
import { distinctValues } from '../../analysis/selection/columns.ts'
import { conditionWords } from '../../analysis/selection/condition-words.ts'
import { conditionOn } from '../../analysis/selection/conditions.ts'
import type { StudyTable } from '../../data/table.ts'
import { toggled } from '../options/values.ts'
import ChipList from './ChipList.vue'

const props = defineProps<{ table: StudyTable }>()
/** As the option `excludeif` has them. */
const rules = defineModel<string[]>({ required: true })

const column = ref<number | null>(null)
const columns = computed(() => props.table.columns.map((title, value) => ({ title, value })))
const values = computed(() => (column.value === null ? [] : distinctValues(props.table, column.value)))

function add(value: string | null): void {
  if (column.value === null || value === null) return
  rules.value = [...new Set([...rules.value, conditionOn(props.table, column.value, [value])])]
}
</script>

<template>
  <div>
    <div class="pair ga-2">
      <v-select v-model="column" :items="columns" label="Column" />
      <v-select
        :model-value="null"
        :items="values"
        label="Value"
        :disabled="column === null"
        @update:model-value="add"
      />
    </div>
    <ChipList
      :items="rules"
      :words="conditionWords"
      removal="Stop leaving out"
      class="mt-2"
      @remove="rules = toggled(rules, $event)"
    />
  </div>
</template>
