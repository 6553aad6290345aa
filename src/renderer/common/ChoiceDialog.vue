<script setup lang="ts">
import { ref } from 'vue'
import ModalDialog from './ModalDialog.vue'

const props = defineProps<{ title: string; label: string; items: { value: number; title: string }[]; action: string }>()
const emit = defineEmits<{ close: [value?: number] }>()
const chosen = ref(props.items[0]?.value)
</script>

<template>
  <ModalDialog :title :width="520" :action @close="emit('close')" @submit="emit('close', chosen)">
    <v-select v-model="chosen" :items :label />
  </ModalDialog>
</template>
