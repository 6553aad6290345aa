<script setup lang="ts">
import ModalDialog from './ModalDialog.vue'

/** `answers` are the buttons' labels by their keys, the main one last. */
const props = defineProps<{ title: string; text: string; answers: Record<string, string>; cancellable?: boolean }>()
const emit = defineEmits<{ close: [answer?: string] }>()
const main = Object.keys(props.answers).at(-1)
</script>

<template>
  <ModalDialog :title :width="500" @close="emit('close')">
    <p class="text-pre-line text-break" :class="{ muted: $slots.default }">{{ text }}</p>
    <slot />
    <template #actions>
      <v-btn v-if="cancellable" text="Cancel" @click="emit('close')" />
      <v-btn
        v-for="(label, key) in answers"
        :key
        :text="label"
        :color="key === main ? 'primary' : undefined"
        :variant="key === main ? 'flat' : 'outlined'"
        @click="emit('close', key)"
      />
    </template>
  </ModalDialog>
</template>
