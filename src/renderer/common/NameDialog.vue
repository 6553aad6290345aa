<script setup lang="ts">
import { ref } from 'vue'
import ModalDialog from './ModalDialog.vue'
import NoticeBox from './NoticeBox.vue'

const {
  name,
  label = 'Name',
  note = '',
} = defineProps<{ title: string; name: string; action: string; label?: string; note?: string }>()
const emit = defineEmits<{ close: [name?: string] }>()
const text = ref(name)
</script>

<template>
  <ModalDialog
    :title
    :width="480"
    :action
    :disabled="!text.trim()"
    @close="emit('close')"
    @submit="emit('close', text.trim())"
  >
    <v-text-field v-model="text" :label maxlength="500" autofocus @focus="$event.target.select()" />
    <NoticeBox v-if="note" tone="warning">{{ note }}</NoticeBox>
    <slot />
    <template #actions><slot name="actions" /></template>
  </ModalDialog>
</template>
