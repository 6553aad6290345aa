<script setup lang="ts">
import type { Run } from '../../analysis/answer/run.ts'
import { counted } from '../../common/wording.ts'

/** Picks one of a run's separate analyses by its index; null is the overview, where there is one. */
const { run, overview } = defineProps<{ run: Run; overview?: boolean }>()
const picked = defineModel<number | null>({ required: true })

/** A select takes null for no choice at all. */
const OVERVIEW = -1
const items = [
  ...(overview ? [{ title: 'Overview of all', value: OVERVIEW }] : []),
  ...run.groups.map(({ by, studies }, value) => ({
    title: by ?? '',
    value,
    props: { 'aria-label': by, subtitle: counted(studies, 'study', 'studies') },
  })),
]
</script>

<template>
  <v-select
    :model-value="picked ?? OVERVIEW"
    :items
    :label="run.columns.by ?? 'Test'"
    class="flex-0-0"
    @update:model-value="picked = $event === OVERVIEW ? null : $event"
  />
</template>
