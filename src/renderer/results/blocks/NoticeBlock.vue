<script setup lang="ts">
import { inPlainWords } from '../../../analysis/options/plain-words.ts'
import type { Offer } from '../../../common/log.ts'
import type { Callout } from '../../../document/types.ts'
import type { Tone } from '../../common/tones.ts'
import LongText from '../../common/LongText.vue'
import NoticeBox from '../../common/NoticeBox.vue'

const TONES: Record<Callout['tone'], Tone> = { good: 'success', caution: 'warning', problem: 'error', neutral: 'info' }

/** `onAccept` is required, so that no offer can be shown with a button that does nothing. */
defineProps<{ notice: Callout; onAccept: (offer: Offer) => unknown }>()
</script>

<template>
  <NoticeBox :tone="TONES[notice.tone]" :title="notice.title">
    <LongText :text="notice.text" />
    <details v-if="notice.reasons?.length" class="mt-1">
      <summary class="cursor-pointer">Why?</summary>
      <ul class="pl-5 my-1">
        <li v-for="reason in notice.reasons" :key="reason">{{ inPlainWords(reason) }}</li>
      </ul>
    </details>
    <template v-if="notice.offer" #actions>
      <small-button :text="notice.offer.label" @click="onAccept(notice.offer)" />
    </template>
  </NoticeBox>
</template>
