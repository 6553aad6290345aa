<script setup lang="ts">
import { categories, directStudies } from '../../analysis/answer/rows.ts'
import type { Result } from '../../analysis/answer/result.ts'
import { directnessSentence } from '../../analysis/answer/claims.ts'
import { sensitivityValues } from '../../analysis/refits.ts'
import { studiesWithLevels } from '../../analysis/selection/covariate.ts'
import { addSensitivityAnalysis } from './refit.ts'
import { useShownRun } from './shown-run.ts'

/** How much of a comparison was made within studies, and the way to that part alone, which then stands beside the whole. */
const { result } = defineProps<{ result: Result; /** A sentence above has given the count. */ isSaid?: boolean }>()
const stored = useShownRun()
const { run, group } = result
const sentence = directnessSentence(result)
const direct = directStudies(run, group)
const withEveryLevel = studiesWithLevels(group.rows, categories(run, group).length).length
const canRestrict = withEveryLevel > 1 && withEveryLevel < group.studies
const directValues = {
  ...sensitivityValues(run, { exclude: [], excludeif: [] }),
  atspec: run.given.atspec,
  pairedonly: 'y',
}
const those = withEveryLevel === direct ? 'compared them directly' : 'gave them all'
</script>

<template>
  <div
    v-if="sentence && (canRestrict || !isSaid)"
    :class="{ 'border-t pt-2': !isSaid }"
    class="row flex-wrap justify-space-between small"
  >
    <p v-if="!isSaid" class="font-weight-bold">{{ sentence }}</p>
    <small-button
      v-if="canRestrict"
      :text="
        withEveryLevel === direct && !isSaid ? 'Use only those' : `Use only the ${withEveryLevel} studies that ${those}`
      "
      color="primary"
      @click="addSensitivityAnalysis(stored, 'Direct comparisons only', directValues)"
    />
  </div>
</template>
