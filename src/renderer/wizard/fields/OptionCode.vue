<script setup lang="ts">
import { useProject } from '../../state/project.ts'

/** An option's name in MetaDAS and on the command line, for those who have asked to see them. */
defineProps<{ name: string }>()
const project = useProject()
</script>

<template>
  <code v-if="project.startup?.optionNames" class="option-name">{{ name }}</code>
</template>
