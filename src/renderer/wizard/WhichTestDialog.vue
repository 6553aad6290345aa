<script setup lang="ts">
import { mdiMagnify } from '@mdi/js'
import { computed, ref } from 'vue'
import { counted } from '../../common/wording.ts'
import ModalDialog from '../common/ModalDialog.vue'
import type { TestCount } from './questions/tests.ts'

/** A longer list can be searched. */
const MOST_IN_VIEW = 8

/** It answers with a test's name, or with '' for each on its own. */
const { tests } = defineProps<{ tests: TestCount[] }>()
const emit = defineEmits<{ close: [test?: string] }>()
const search = ref('')
const found = computed(() => tests.filter(({ name }) => name.toLowerCase().includes(search.value.trim().toLowerCase())))
</script>

<template>
  <ModalDialog title="Which test?" @close="emit('close')">
    <p class="muted">The data hold {{ tests.length }} tests. Choose the one to analyse.</p>
    <v-text-field
      v-if="tests.length > MOST_IN_VIEW"
      v-model="search"
      aria-label="Find a test"
      placeholder="Find a test"
      :prepend-inner-icon="mdiMagnify"
      class="flex-0-0"
      autofocus
    />
    <div class="boxed tests">
      <button
        v-for="{ name, studies } in found"
        :key="name"
        type="button"
        class="plain entry row rounded-0 test"
        @click="emit('close', name)"
      >
        <span class="flex-grow-1 text-break font-weight-medium">{{ name }}</span>
        <span class="muted small text-no-wrap">{{ counted(studies, 'study', 'studies') }}</span>
      </button>
      <p v-if="found.length === 0" class="muted test">No test has that in its name.</p>
    </div>
    <template #actions>
      <v-btn text="Cancel" @click="emit('close')" />
      <v-btn text="Analyse each test on its own" variant="outlined" @click="emit('close', '')" />
    </template>
  </ModalDialog>
</template>

<style scoped>
.tests {
  max-height: 330px;
}
.test {
  padding: 9px 14px;
}
.test + .test {
  border-top: 1px solid var(--line);
}
</style>
