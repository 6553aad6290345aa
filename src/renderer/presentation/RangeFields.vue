<script setup lang="ts">
import { computed } from 'vue'
import { plain } from '../../document/format.ts'
import type { Range } from '../../document/plots/figure.ts'
import NumberField from './NumberField.vue'

/** In percent. */
const NARROWEST = 1

/** `usual` is what the axis spans when the author gives nothing. */
const { usual = [0, 1] } = defineProps<{ name: string; usual?: Range }>()
const range = defineModel<Range | undefined>()
const inPercent = (ends: Range): number[] => ends.map((end) => Number(plain(100 * end)))
const ends = computed(() => inPercent(range.value ?? usual))
const usualEnds = computed(() => inPercent(usual))

function set(from = usualEnds.value[0], to = usualEnds.value[1]): void {
  range.value = [Number(plain(from / 100)), Number(plain(to / 100))]
}
</script>

<template>
  <div class="row align-start">
    <NumberField
      :model-value="ends[0] === usualEnds[0] ? undefined : ends[0]"
      :label="`${name} from`"
      unit="%"
      :least="0"
      :most="ends[1] - NARROWEST"
      :placeholder="usualEnds[0]"
      @update:model-value="set($event, ends[1])"
    />
    <NumberField
      :model-value="ends[1] === usualEnds[1] ? undefined : ends[1]"
      :label="`${name} to`"
      unit="%"
      :least="ends[0] + NARROWEST"
      :most="100"
      :placeholder="usualEnds[1]"
      @update:model-value="set(ends[0], $event)"
    />
  </div>
</template>
