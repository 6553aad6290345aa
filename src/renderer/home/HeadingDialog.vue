<script setup lang="ts">
import { ref } from 'vue'
import ModalDialog from '../common/ModalDialog.vue'

/** It answers with a heading, or with '' for none. */
const props = defineProps<{ heading?: string; headings: string[] }>()
const emit = defineEmits<{ close: [heading?: string] }>()
const text = ref(props.heading ?? '')
</script>

<template>
  <ModalDialog title="Put under a heading" :width="480" @close="emit('close')" @submit="emit('close', text.trim())">
    <v-text-field v-model="text" label="Heading" maxlength="500" autofocus @focus="$event.target.select()" />
    <div v-if="headings.length > 0" class="row flex-wrap" role="group" aria-label="Headings in use">
      <v-btn
        v-for="each in headings"
        :key="each"
        :text="each"
        size="small"
        variant="tonal"
        @click="emit('close', each)"
      />
    </div>
    <template #actions>
      <v-btn v-if="heading" text="No heading" class="mr-auto" @click="emit('close', '')" />
      <v-btn text="Cancel" @click="emit('close')" />
      <v-btn type="submit" text="Move" color="primary" variant="flat" :disabled="!text.trim()" />
    </template>
  </ModalDialog>
</template>
