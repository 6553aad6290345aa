<script setup lang="ts">
import { claimClause } from '../../analysis/answer/claims.ts'
import type { Result } from '../../analysis/answer/result.ts'
import { differenceTiles } from '../../analysis/sections/answer/tiles.ts'
import { capitalised } from '../../document/format.ts'
import TileRows from './TileRows.vue'

/** What is claimed, and then the differences on which it rests. */
const { result } = defineProps<{ result: Result }>()
const claim = claimClause(result)
const tiles = differenceTiles(result)
</script>

<template>
  <div class="panel py-3 stack ga-2" role="group" aria-label="Difference">
    <h2 v-if="claim" class="text-break lead">{{ capitalised(claim) }}</h2>
    <TileRows v-if="tiles.rows.length > 0" v-bind="tiles" :size="tiles.rows.length > 1 ? 1.375 : 2" />
    <slot />
  </div>
</template>
