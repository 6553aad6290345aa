<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { columnIndex, distinctValues } from '../../../analysis/selection/columns.ts'
import { abridged, counted } from '../../../common/wording.ts'
import type { StudyTable } from '../../../data/table.ts'
import { inOrder, inThisProject } from '../../client.ts'
import { toggled } from '../../options/values.ts'
import { useDraft } from '../draft.ts'
import { includesTests } from '../questions/tests.ts'

const MOST_NAMED = 3

/** `columns` are those that describe a study. */
const props = defineProps<{ table: StudyTable; columns: string[] }>()
const { analysis, values, checked, change } = useDraft()
const each = shallowRef({ forEach: analysis.value.plan.forEach ?? [], against: analysis.value.plan.against })

const valuesOf = (column: string): string[] => {
  const index = columnIndex(props.table, column)
  return index < 0 ? [] : distinctValues(props.table, index)
}
const offered = computed(() =>
  [...new Set([...props.columns, ...each.value.forEach])]
    .map((name) => ({ name, count: valuesOf(name).length }))
    .filter(({ name, count }) => count > 1 || each.value.forEach.includes(name)),
)
const first = computed(() => each.value.forEach.at(0))

async function save(forEach: string[], against?: string): Promise<void> {
  const request = inThisProject()
  each.value = { forEach, against: forEach[0] === first.value ? against : undefined }
  const saved = inOrder(() => request('analysis.update', { id: analysis.value.id, each: each.value }))
  await Promise.all([saved, includesTests(props.table, forEach) && values.value.test && change({ test: '' })])
}
</script>

<template>
  <div class="stack ga-2 py-3">
    <div>
      <strong>For each</strong>
      <p class="muted small">Tick columns to make an analysis of each of their values, now and as the data grow.</p>
    </div>
    <div class="columns" role="group" aria-label="For each">
      <label v-for="{ name, count } in offered" :key="name" class="row cursor-pointer">
        <input
          type="checkbox"
          class="tick flex-0-0"
          :aria-label="name"
          :checked="each.forEach.includes(name)"
          @change="save(toggled(each.forEach, name), each.against)"
        />
        <span class="flex-grow-1 text-break">{{ name }}</span>
        <span class="muted small text-no-wrap">{{ counted(count, 'value') }}</span>
      </label>
    </div>
    <v-select
      v-if="first && (each.against || !values.covariate)"
      :model-value="each.against ?? ''"
      :items="[
        { value: '', title: 'Nothing: each on its own' },
        ...valuesOf(first).map((value) => ({ value, title: value })),
      ]"
      label="Against"
      :hint="each.against && `Each ${first} is compared with ${each.against}, in the studies that gave both.`"
      persistent-hint
      class="mt-2"
      @update:model-value="save(each.forEach, $event || undefined)"
    />
    <p v-if="checked.members?.length" class="small" role="status">
      <strong>{{ counted(checked.members.length, 'analysis', 'analyses') }}:</strong>
      {{
        abridged(
          checked.members.map((name) => `“${name}”`),
          MOST_NAMED,
        )
      }}
    </p>
  </div>
</template>

<style scoped>
.columns {
  max-height: 119px;
  padding: 4px 8px;
  border: 1px solid var(--line);
  border-radius: 8px;
  overflow-y: auto;
}
label {
  padding: 2px 0;
}
</style>
