<script setup lang="ts">
import { mdiCheck, mdiContentCopy } from '@mdi/js'
import { reactive } from 'vue'
import type { RevManField, RevManSection } from '../../../revman/fields.ts'
import { copyText } from '../../common/clipboard.ts'

defineProps<{ sections: RevManSection[] }>()
/** Ticked, so that nobody loses their place between the two windows. */
const copied = reactive(new Set<string>())

async function copy({ label, text }: RevManField): Promise<void> {
  await copyText(text, `${label}: ${text}`)
  copied.add(label)
}
</script>

<template>
  <div class="tiled" :style="{ '--least': '260px' }">
    <section v-for="section in sections" :key="section.id" class="panel px-2 py-3">
      <h3 class="px-3 mb-1">{{ section.title }}</h3>
      <button
        v-for="field in section.fields"
        :key="field.label"
        type="button"
        class="plain entry row px-3 parameter"
        :disabled="field.value === null"
        :title="field.value === null ? undefined : `Copy ${field.label}`"
        @click="copy(field)"
      >
        <span class="flex-grow-1">{{ field.label }}</span>
        <span v-if="field.value === null" class="muted">Leave blank</span>
        <template v-else>
          <strong>{{ field.text }}</strong>
          <v-icon
            :icon="copied.has(field.label) ? mdiCheck : mdiContentCopy"
            :color="copied.has(field.label) ? 'success' : 'muted'"
            size="16"
          />
        </template>
      </button>
    </section>
  </div>
</template>

<style scoped>
.parameter {
  font-variant-numeric: tabular-nums;
}
</style>
