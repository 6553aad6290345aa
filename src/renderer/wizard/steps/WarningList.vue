<script setup lang="ts">
import { inPlainWords } from '../../../analysis/options/plain-words.ts'
import type { Entry } from '../../../common/log.ts'
import { counted } from '../../../common/wording.ts'
import { useLog } from '../../state/log.ts'
import { useDraft } from '../draft.ts'
import LongText from '../../common/LongText.vue'
import NoticeBox from '../../common/NoticeBox.vue'

/** The first warning, and the way to the others, which would push the step off the screen. */
defineProps<{ warnings: Entry[] }>()
const { change } = useDraft()
const log = useLog()
</script>

<template>
  <NoticeBox v-for="{ message, advice, offer } in warnings.slice(0, 1)" :key="message" tone="warning">
    <LongText :text="message" /> {{ inPlainWords(advice ?? '') }}
    <a v-if="warnings.length > 1" href="#" class="text-no-wrap" @click.prevent="log.pane = 'warning'"
      >See {{ counted(warnings.length - 1, 'more warning') }}.</a
    >
    <template v-if="offer" #actions>
      <small-button :text="offer.label" @click="change(offer.options)" />
    </template>
  </NoticeBox>
</template>
