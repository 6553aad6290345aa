<script setup lang="ts">
import { computed } from 'vue'
import { REPORT_SECTIONS } from '../../../analysis/options/output.ts'
import { choiceOf } from '../../options/values.ts'
import { useDraft } from '../draft.ts'
import FieldRow from '../fields/FieldRow.vue'
import FoldedOptions from '../fields/FoldedOptions.vue'
import OptionControl from '../fields/OptionControl.vue'
import OptionFields from '../fields/OptionFields.vue'
import { optionsOf } from '../steps.ts'

const { values, change } = useDraft()

const sections = computed({
  get: () => {
    const given = choiceOf(values.value, 'sections').split(/[\s,]+/)
    return Object.keys(REPORT_SECTIONS).filter((name) => given.includes(name) || given.includes('all'))
  },
  set: (ticked) => void change({ sections: ticked.join(', ') }),
})
</script>

<template>
  <div class="panel py-1">
    <FieldRow name="mtitle" stacked><OptionControl name="mtitle" /></FieldRow>
    <FieldRow name="sections" stacked help="These are always on screen. Tick those that the report should have too.">
      <div class="sections" role="group" aria-label="Further sections">
        <v-checkbox v-for="(label, name) in REPORT_SECTIONS" :key="name" v-model="sections" :value="name" :label />
      </div>
    </FieldRow>
    <OptionFields :names="optionsOf('output')" />
  </div>
  <FoldedOptions
    title="Details of the report"
    hint="Which tables it has, and what the run keeps"
    :names="optionsOf('output', 'folded')"
  />
  <FoldedOptions
    title="Files to write after each run"
    hint="You can also export everything from the results"
    :names="optionsOf('files')"
  />
</template>

<style scoped>
.sections {
  display: grid;
  grid-template-columns: 1fr 1fr;
}
</style>
