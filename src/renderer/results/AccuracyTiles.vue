<script setup lang="ts">
import { computed } from 'vue'
import type { Group, Run } from '../../analysis/answer/run.ts'
import { resultOf } from '../../analysis/models/choose.ts'
import { accuracyTiles } from '../../analysis/sections/answer/tiles.ts'
import TileRows from './TileRows.vue'

const props = defineProps<{ run: Run; group: Group }>()
const tiles = computed(() => accuracyTiles(resultOf(props.run, props.group)))
</script>

<template>
  <div v-if="tiles.rows.length > 0" class="panel py-3" role="group" aria-label="Summary accuracy">
    <TileRows v-bind="tiles" :size="tiles.rows[0].name ? 1.375 : 2.5" />
  </div>
</template>
