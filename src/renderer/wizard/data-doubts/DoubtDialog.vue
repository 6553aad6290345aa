<script setup lang="ts">
import type { Options } from '../../../analysis/options/spec.ts'
import type { DataDoubt } from '../../../analysis/selection/doubts.ts'
import { counted } from '../../../common/wording.ts'
import ModalDialog from '../../common/ModalDialog.vue'
import { DOUBT_TITLES, type DoubtAnswer } from './answers.ts'
import DoubtQuestion from './DoubtQuestion.vue'

/** It asks about the first of the doubts. */
defineProps<{ doubts: DataDoubt[]; options: Options }>()
const emit = defineEmits<{ close: [answer?: DoubtAnswer] }>()
</script>

<template>
  <ModalDialog :title="DOUBT_TITLES[doubts[0].code]" :width="640" @close="emit('close')">
    <DoubtQuestion :doubt="doubts[0]" :options @answer="emit('close', $event)" />
    <template #actions>
      <span v-if="doubts.length > 1" class="muted small flex-grow-1">
        {{ counted(doubts.length - 1, 'more question') }} after this.
      </span>
      <v-btn text="Cancel" @click="emit('close')" />
    </template>
  </ModalDialog>
</template>
