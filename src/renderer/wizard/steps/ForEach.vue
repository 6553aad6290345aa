<script setup lang="ts">
import { computed, shallowRef } from 'vue'
import { abridged, counted } from '../../../common/wording.ts'
import type { StudyTable } from '../../../data/table.ts'
import { inOrder, inThisProject } from '../../client.ts'
import TickList from '../../common/TickList.vue'
import { valuesOfColumn } from '../../options/columns.ts'
import { useDraft } from '../draft.ts'
import { includesTests } from '../questions/tests.ts'

const MOST_NAMED = 3
const inQuotes = (name: string): string => `“${name}”`

/** `columns` are those that describe a study. */
const props = defineProps<{ table: StudyTable; columns: string[] }>()
const { analysis, values, checked, change } = useDraft()
const each = shallowRef({ forEach: analysis.value.plan.forEach ?? [], against: analysis.value.plan.against })

const valuesOf = (column: string): string[] => valuesOfColumn(props.table, column)
const offered = computed(() =>
  [...new Set([...props.columns, ...each.value.forEach])]
    .filter((name) => valuesOf(name).length > 1 || each.value.forEach.includes(name))
    .map((name) => ({ name, count: counted(valuesOf(name).length, 'value') })),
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
    <TickList :items="offered" :ticked="each.forEach" aria-label="For each" @change="save($event, each.against)" />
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
      {{ abridged(checked.members.map(inQuotes), MOST_NAMED) }}
    </p>
  </div>
</template>
