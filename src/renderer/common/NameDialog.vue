<script setup lang="ts">
import { ref } from 'vue'
import ModalDialog from './ModalDialog.vue'
import NoticeBox from './NoticeBox.vue'

const props = defineProps<{ title: string; name: string; action: string; note?: string }>()
const emit = defineEmits<{ close: [name?: string] }>()
const text = ref(props.name)
</script>

<template>
  <ModalDialog :title :width="480" @close="emit('close')" @submit="text.trim() && emit('close', text.trim())">
    <v-text-field v-model="text" label="Name" maxlength="500" autofocus @focus="$event.target.select()" />
    <NoticeBox v-if="note" tone="warning">{{ note }}</NoticeBox>
    <template #actions>
      <v-btn text="Cancel" @click="emit('close')" />
      <v-btn type="submit" :text="action" color="primary" variant="flat" :disabled="!text.trim()" />
    </template>
  </ModalDialog>
</template>
