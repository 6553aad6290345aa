<script setup lang="ts">
import { computed } from 'vue'
import type { Options } from '../../../analysis/options/spec.ts'
import { type DataDoubt, placesOf, usualWays } from '../../../analysis/selection/doubts.ts'
import { abridged } from '../../../common/wording.ts'
import type { DoubtAnswer } from './answers.ts'

/** One doubt about the data, and its ways on. */
const props = defineProps<{ doubt: DataDoubt; options: Options }>()
const emit = defineEmits<{ answer: [answer: DoubtAnswer] }>()

const ways = computed(() => usualWays(props.doubt, props.options))
const count = computed(() => props.doubt.studies.length)
const isOne = computed(() => count.value === 1)
</script>

<template>
  <div class="stack ga-2 text-break">
    <p>{{ doubt.finding }}</p>
    <p class="font-weight-medium">{{ abridged(placesOf(doubt), 4) }}.</p>
    <div v-if="doubt.offers.length > 0" class="row flex-wrap">
      <v-btn
        v-for="{ label, options: changes } in doubt.offers"
        :key="label"
        :text="label"
        size="small"
        color="primary"
        :variant="changes.threshold ? 'flat' : 'outlined'"
        class="offer"
        @click="emit('answer', { changes })"
      />
    </div>
    <div class="row flex-wrap">
      <small-button text="Correct the data" @click="emit('answer', { correct: doubt.studies[0].rows[0] })" />
      <small-button
        :text="isOne ? 'Leave this study out' : `Leave these ${count} studies out`"
        @click="emit('answer', { changes: ways.exclude })"
      />
      <small-button
        :text="isOne ? 'Analyse it as it stands' : 'Analyse them as they stand'"
        @click="emit('answer', { changes: ways.accept })"
      />
    </div>
  </div>
</template>

<style scoped>
.offer {
  max-width: 100%;
  height: auto;
  min-height: 28px;
}
.offer :deep(.v-btn__content) {
  white-space: normal;
}
</style>
