<script setup lang="ts">
import { computed, ref } from 'vue'
import { inPlainWords } from '../../analysis/options/plain-words.ts'
import { gistOf } from './gist.ts'

/** A little more than its gist is not worth a click. */
const MOST_UNCUT = 400

/** Text that may hold a long list of names. Its start is shown, and the rest on request. */
const props = defineProps<{ text: string }>()
const plain = computed(() => inPlainWords(props.text))
const isWhole = ref(false)
</script>

<template>
  <span v-if="plain.length <= MOST_UNCUT">{{ plain }}</span>
  <span v-else>
    {{ isWhole ? plain : gistOf(plain) }}
    <button type="button" class="plain text-primary text-decoration-underline" @click="isWhole = !isWhole">
      {{ isWhole ? 'Show less' : 'Show all' }}
    </button>
  </span>
</template>
