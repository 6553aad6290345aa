<script setup lang="ts">
import type { Section } from '../../../document/types.ts'
import SectionList from '../blocks/SectionList.vue'
import QualityPanel from '../quality/QualityPanel.vue'

defineProps<{ groupIndex: number; sections: Section[] }>()
</script>

<template>
  <SectionList :sections="sections.filter(({ topic }) => topic !== 'quality')" sortable />
  <QualityPanel :group-index :sections="sections.filter(({ topic }) => topic === 'quality')" />
</template>
