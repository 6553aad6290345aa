<script setup lang="ts">
import { computed } from 'vue'
import { plain } from '../../document/format.ts'
import type { Range } from '../../document/plots/figure.ts'
import NumberField from './NumberField.vue'

/** In percent. */
const NARROWEST = 1

defineProps<{ name: string }>()
const range = defineModel<Range | undefined>()
const ends = computed(() => (range.value ?? [0, 1]).map((end) => Number(plain(100 * end))))

function set(from = 0, to = 100): void {
  range.value = [Number(plain(from / 100)), Number(plain(to / 100))]
}
</script>

<template>
  <div class="row align-start">
    <NumberField
      :model-value="ends[0] === 0 ? undefined : ends[0]"
      :label="`${name} from`"
      unit="%"
      :least="0"
      :most="ends[1] - NARROWEST"
      :placeholder="0"
      @update:model-value="set($event, ends[1])"
    />
    <NumberField
      :model-value="ends[1] === 100 ? undefined : ends[1]"
      :label="`${name} to`"
      unit="%"
      :least="ends[0] + NARROWEST"
      :most="100"
      :placeholder="100"
      @update:model-value="set(ends[0], $event)"
    />
  </div>
</template>
