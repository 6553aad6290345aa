<script setup lang="ts">
import type { Offer } from '../../../common/log.ts'
import type { Callout } from '../../../document/types.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import type { Tone } from '../../common/tones.ts'

const TONES: Record<Callout['tone'], Tone> = { good: 'success', caution: 'warning', problem: 'error', neutral: 'info' }

defineProps<{ notice: Callout }>()
const emit = defineEmits<{ accept: [offer: Offer] }>()
</script>

<template>
  <NoticeBox :tone="TONES[notice.tone]" :title="notice.title">
    {{ notice.text }}
    <details v-if="notice.reasons?.length" class="mt-1">
      <summary>{{ notice.reasons.length > 1 ? `${notice.reasons.length} reasons` : 'Reason' }}</summary>
      <ul class="pl-5">
        <li v-for="reason in notice.reasons" :key="reason">{{ reason }}</li>
      </ul>
    </details>
    <template v-if="notice.offer || $slots.actions" #actions>
      <v-btn
        v-if="notice.offer"
        :text="notice.offer.label"
        size="small"
        variant="outlined"
        @click="emit('accept', notice.offer)"
      />
      <slot name="actions" />
    </template>
  </NoticeBox>
</template>
