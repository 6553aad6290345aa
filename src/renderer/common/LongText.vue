<script setup lang="ts">
import { computed, ref } from 'vue'

/** About two lines. */
const SHOWN = 200
/** A little more than that is not worth a click. */
const MOST_UNCUT = 400

/** Text that may hold a long list of names. Its start is shown, and the rest on request. */
const props = defineProps<{ text: string }>()
const isWhole = ref(false)
const shortened = computed(() => {
  const start = props.text.slice(0, SHOWN).replace(/[\s,;:]+\S*$/, '')
  // The last sentence says what to do.
  const [, last = ''] = /\. (\p{Lu}[^.]{15,140}\.)$/u.exec(props.text.slice(SHOWN)) ?? []
  return `${start}… ${last}`
})
</script>

<template>
  <span v-if="text.length <= MOST_UNCUT">{{ text }}</span>
  <span v-else>
    {{ isWhole ? text : shortened }}
    <button type="button" class="plain text-primary text-decoration-underline" @click="isWhole = !isWhole">
      {{ isWhole ? 'Show less' : 'Show all' }}
    </button>
  </span>
</template>
