<script setup lang="ts">
import { mdiClose } from '@mdi/js'
import { onBeforeUnmount, useId } from 'vue'
import IconButton from './IconButton.vue'

/** Open for as long as it is mounted. `action` is the button that submits it, as Enter does in one of its fields. */
const { width = 560, action = '' } = defineProps<{
  title: string
  width?: number
  action?: string
  disabled?: boolean
}>()
const emit = defineEmits<{ close: []; submit: [] }>()
const titleId = useId()

const opener = document.activeElement
onBeforeUnmount(() => setTimeout(() => opener instanceof HTMLElement && opener.focus()))
</script>

<template>
  <v-dialog model-value :width :aria-labelledby="titleId" @update:model-value="emit('close')">
    <form class="d-flex flex-column bg-surface dialog" @submit.prevent="emit('submit')">
      <div class="row px-6 pt-4 pb-2">
        <h2 :id="titleId" class="flex-grow-1">{{ title }}</h2>
        <IconButton :icon="mdiClose" label="Close" @click="emit('close')" />
      </div>
      <div class="stack content"><slot /></div>
      <div v-if="$slots.actions || action" class="row justify-end px-6 pb-4 pt-2">
        <slot name="actions" />
        <template v-if="action">
          <v-btn text="Cancel" @click="emit('close')" />
          <main-button type="submit" :text="action" :disabled />
        </template>
      </div>
    </form>
  </v-dialog>
</template>

<style scoped>
.dialog {
  min-height: 0;
  border: 1px solid var(--line);
  border-radius: 14px;
  box-shadow: 0 18px 60px rgb(0 0 0 / 30%);
}
.content {
  min-height: 0;
  padding: 8px 24px 12px;
  overflow: auto;
}
</style>
