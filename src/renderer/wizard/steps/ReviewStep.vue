<script setup lang="ts">
import { computed } from 'vue'
import { OPTION_NAMES, OPTION_SPECS, type OptionName } from '../../../analysis/options.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import { copyOutActions } from '../../macro/copy-out.ts'
import { describeValue } from '../../options/values.ts'
import { useDraft } from '../draft.ts'
import { type Step, stepOf, STEPS } from '../steps.ts'
import SelectionWarnings from './SelectionWarnings.vue'

const ALWAYS: OptionName[] = ['method', 'structure', 'covariate']

const emit = defineEmits<{ go: [step: Step] }>()
const { analysis, values, source, checked } = useDraft()
const names = computed(() => OPTION_NAMES.filter((name) => ALWAYS.includes(name) || values.value[name]))
</script>

<template>
  <NoticeBox v-for="{ message, step } in checked.problems" :key="message" tone="error">
    {{ message }}
    <template #actions
      ><v-btn :text="`Go to ${STEPS[step]}`" size="small" variant="outlined" @click="emit('go', step)"
    /></template>
  </NoticeBox>
  <SelectionWarnings />
  <section class="panel py-3">
    <h2>What will be run</h2>
    <table class="data-table mx-n2 mt-1" aria-label="What will be run">
      <tbody>
        <tr>
          <th scope="row" class="muted">Data</th>
          <td colspan="2">{{ source.dataSet.value?.name }}</td>
        </tr>
        <tr v-for="name in names" :key="name">
          <th scope="row" class="muted">
            {{ OPTION_SPECS[name].label }}<code class="option-name">{{ name }}</code>
          </th>
          <td class="text-break">{{ describeValue(values, name) }}</td>
          <td class="number py-0">
            <v-btn
              text="Change"
              :aria-label="`Change: ${OPTION_SPECS[name].label}`"
              size="small"
              color="primary"
              @click="emit('go', stepOf(name))"
            />
          </td>
        </tr>
      </tbody>
    </table>
    <p class="muted small mt-1">Every other option is at its default.</p>
  </section>
  <div class="row">
    <v-btn
      v-for="action in copyOutActions(values, analysis.dataSetId)"
      :key="action.label"
      :text="action.label"
      variant="outlined"
      size="small"
      @click="action.run()"
    />
  </div>
</template>
