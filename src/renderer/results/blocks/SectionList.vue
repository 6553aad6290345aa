<script setup lang="ts">
import { computed } from 'vue'
import type { Section } from '../../../document/types.ts'
import DocumentBlock from './DocumentBlock.vue'

const props = defineProps<{ sections: Section[]; sortable?: boolean }>()

/** A tab's own name heads a single part. */
const hasParts = computed(() => new Set(props.sections.map(({ heading }) => heading)).size > 1)

/** A heading is dropped when the one table under it says the same. */
function headingOf({ title, blocks: [first] }: Section): string | null {
  return first.kind === 'table' && title && first.caption.startsWith(title) ? null : title
}
</script>

<template>
  <section v-for="(section, index) in sections" :key="section.id" class="stack">
    <h2 v-if="hasParts && section.heading !== sections[index - 1]?.heading" :class="{ 'mt-4': index > 0 }">
      {{ section.heading }}
    </h2>
    <component :is="hasParts ? 'h3' : 'h2'" v-if="headingOf(section)" class="mt-1 mb-n1">{{ section.title }}</component>
    <DocumentBlock v-for="(block, at) in section.blocks" :key="at" :block :sortable />
  </section>
</template>
