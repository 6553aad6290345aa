<script setup lang="ts">
import { computed, ref } from 'vue'
import { listOf } from '../../../analysis/options/spec.ts'
import { RANGE_OPTIONS } from '../../../analysis/options/reference.ts'
import type { Arm } from '../../../engine/types.ts'
import { useDraft } from '../draft.ts'
import { endsOf, faultOf, withEnds, type Ends } from './reference-ranges.ts'

/** One arm's range, for one type of reference standard or, with '', for all the rest. */
const { arm, type } = defineProps<{ arm: Arm; type: string }>()
const { values, change } = useDraft()
const name = RANGE_OPTIONS[arm]
const ends = ref<Ends>(endsOf(listOf(values.value, name), type))
/** A number is often wrong while it is half typed. */
const isTyping = ref(false)
const fault = computed(() => (isTyping.value ? null : faultOf(ends.value)))

function set(end: number, text: string): Promise<void> {
  ends.value[end] = text
  return change({ [name]: withEnds(listOf(values.value, name), type, ends.value) })
}
</script>

<template>
  <div @focusin="isTyping = true" @focusout="isTyping = false">
    <div class="row ga-2">
      <template v-for="(word, end) in ['Lowest', 'Highest']" :key="word">
        <span v-if="end > 0" class="muted">to</span>
        <v-text-field
          :model-value="ends[end]"
          :aria-label="`${word} ${arm} of ${type || 'the reference standard'}`"
          :placeholder="word"
          :error="fault !== null"
          suffix="%"
          persistent-placeholder
          inputmode="decimal"
          hide-details
          @update:model-value="set(end, $event)"
        />
      </template>
    </div>
    <p v-if="fault" class="small text-error">{{ fault }}</p>
  </div>
</template>
