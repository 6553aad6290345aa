<script setup lang="ts">
import { computed } from 'vue'
import { warningsAbout } from '../../../analysis/answer/rows.ts'
import { overviewPlots, overviewTable } from '../../../analysis/sections/overview.ts'
import { contextsOf } from '../../../analysis/reports/context.ts'
import { entryCallout } from '../../../document/blocks.ts'
import { say } from '../../common/messages.ts'
import { usePresentedRun } from '../../presentation/presented.ts'
import { furtherQuestions } from '../../wizard/further.ts'
import { BETTER_TEST } from '../../wizard/questions/better-test.ts'
import { useShownRun } from '../shown-run.ts'
import DocumentBlock from '../blocks/DocumentBlock.vue'
import TableBlock from '../blocks/TableBlock.vue'

const emit = defineEmits<{ open: [groupIndex: number] }>()
const stored = useShownRun()
const { run } = stored
const { by, covariate } = run.columns
const table = overviewTable(contextsOf(run))
const presented = usePresentedRun(stored)
const plots = computed(() => overviewPlots(contextsOf(presented.value)))
const notices = warningsAbout(run, null).map(entryCallout)

/** Not when the groups were asked for: they may then hold several tests, which a covariate would pool. */
const canCompare = by !== null && covariate === null && run.options.byvar === null

const groupNamed = (name: string): number => run.groups.findIndex((group) => group.by === name)

async function compare(): Promise<void> {
  const card = (await furtherQuestions(stored)).find(({ label }) => label === BETTER_TEST.title)
  if (card) await card.run()
  else say('The data no longer hold two tests to compare.')
}
</script>

<template>
  <div class="row justify-space-between">
    <p>
      Each {{ run.options.byvar === null ? 'test' : `value of ${by}` }} was analysed on its own. Choose one to see its
      plots and parameters.
    </p>
    <v-btn
      v-if="canCompare"
      text="Compare the tests in one model"
      color="primary"
      variant="outlined"
      @click="compare"
    />
  </div>
  <TableBlock :table>
    <template #cell="{ cell, column }">
      <button
        v-if="column === 0 && cell"
        type="button"
        class="plain text-primary font-weight-bold text-decoration-underline"
        @click="emit('open', groupNamed(cell))"
      >
        {{ cell }}
      </button>
      <template v-else>{{ cell }}</template>
    </template>
  </TableBlock>
  <DocumentBlock v-for="(block, index) in [...notices, ...plots]" :key="index" :block />
</template>
