<script setup lang="ts">
import type { Section } from '../../../document/types.ts'
import SectionList from '../blocks/SectionList.vue'
import FindingsPanel from '../quality/FindingsPanel.vue'

defineProps<{ groupIndex: number; sections: Section[] }>()
</script>

<template>
  <FindingsPanel :group-index />
  <SectionList :sections />
</template>
