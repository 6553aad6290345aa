<script setup lang="ts">
import { ref } from 'vue'
import { gistOf } from './gist.ts'

/** A little more than its gist is not worth a click. */
const MOST_UNCUT = 400

/** Text that may hold a long list of names. Its start is shown, and the rest on request. */
defineProps<{ text: string }>()
const isWhole = ref(false)
</script>

<template>
  <span v-if="text.length <= MOST_UNCUT">{{ text }}</span>
  <span v-else>
    {{ isWhole ? text : gistOf(text) }}
    <button type="button" class="plain text-primary text-decoration-underline" @click="isWhole = !isWhole">
      {{ isWhole ? 'Show less' : 'Show all' }}
    </button>
  </span>
</template>
