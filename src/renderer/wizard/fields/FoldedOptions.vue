<script setup lang="ts">
import { ref, watchEffect } from 'vue'
import type { OptionName } from '../../../analysis/options.ts'
import { useDraft } from '../draft.ts'
import OptionFields from './OptionFields.vue'

/** Options that few people need. It unfolds when one of them is set. */
const props = defineProps<{ title: string; hint: string; names: OptionName[] }>()
const { values } = useDraft()
const open = ref(false)
watchEffect(() => {
  if (props.names.some((name) => values.value[name])) open.value = true
})
</script>

<template>
  <details class="panel py-0" :open @toggle="open = ($event.target as HTMLDetailsElement).open">
    <summary class="py-3 cursor-pointer">
      <strong class="mx-1">{{ title }}</strong> <span class="muted small ml-1">{{ hint }}</span>
    </summary>
    <template v-if="open">
      <slot />
      <OptionFields :names />
    </template>
  </details>
</template>
