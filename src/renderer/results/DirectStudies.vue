<script setup lang="ts">
import { categories } from '../../analysis/group-facts.ts'
import type { Group } from '../../analysis/run.ts'
import { directStudies } from '../wizard/doubts.ts'
import { refit } from './refit.ts'
import { useShownRun } from './shown-run.ts'

/** How much of a comparison was made within studies, and the way to that part alone. */
const { group } = defineProps<{ group: Group }>()
const stored = useShownRun()
const direct = directStudies(group.rows)
const withEveryLevel = directStudies(group.rows, categories(stored.run, group).length)
const isOfTests = new Set(group.rows.map(({ test }) => test)).size > 1
</script>

<template>
  <div v-if="isOfTests || direct > 0" class="row flex-wrap justify-space-between direct small">
    <p>
      <strong>{{ direct === group.studies ? 'All' : `${direct || 'None'} of the` }} {{ group.studies }} studies</strong>
      compared them directly.
    </p>
    <v-btn
      v-if="withEveryLevel > 1 && withEveryLevel < group.studies"
      :text="withEveryLevel === direct ? 'Use only those' : `Use only the ${withEveryLevel} that gave all`"
      size="small"
      color="primary"
      variant="outlined"
      @click="refit(stored, { pairedonly: 'y' })"
    />
  </div>
</template>

<style scoped>
.direct {
  padding-top: 8px;
  border-top: 1px solid var(--line);
}
</style>
