<script setup lang="ts">
import type { Action } from './overlays.ts'

/** Placed inside the button that opens it. */
defineProps<{ actions: Action[]; label: string }>()
</script>

<template>
  <v-menu activator="parent" offset="4">
    <v-list role="menu" :aria-label="label" rounded="lg" border min-width="190" slim>
      <v-list-item
        v-for="action in actions"
        :key="action.label"
        role="menuitem"
        :class="{ 'border-t': action.startsGroup }"
        :title="action.label"
        :disabled="action.disabled"
        :aria-disabled="action.disabled"
        @click="action.run()"
      >
        <template v-if="action.icon" #prepend><v-icon :icon="action.icon" size="18" /></template>
      </v-list-item>
    </v-list>
  </v-menu>
</template>
