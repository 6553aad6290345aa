<script setup lang="ts">
import { useProject } from '../state/project.ts'

/** In a read-only project the fields within are switched off, and look it. */
const project = useProject()
</script>

<template>
  <div>
    <fieldset :disabled="project.view.readOnly" role="none">
      <v-defaults-provider :defaults="project.view.readOnly ? { global: { disabled: true } } : {}">
        <slot />
      </v-defaults-provider>
    </fieldset>
  </div>
</template>

<style scoped>
fieldset {
  display: contents;
}
</style>
