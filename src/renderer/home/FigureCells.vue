<script setup lang="ts">
import type { Figures } from './lines.ts'

/** One summary's studies, sensitivity, specificity and small plot. */
defineProps<{ figures: Figures | null; studies?: string }>()

const across = (proportion: number): string => `${100 * proportion}%`
const HEIGHTS = [6, 16]
</script>

<template>
  <div
    v-for="(text, at) in figures ? [figures.studies, ...figures.cells] : [studies, '', '']"
    :key="at"
    role="cell"
    class="number"
  >
    <span :class="{ moved: figures?.was[at] }"
      ><b v-if="text?.includes(' (')">{{ text.split(' (')[0] }}</b
      >{{ text?.includes(' (') ? text.slice(text.indexOf(' (')) : text }}</span
    >
    <span v-if="figures?.was[at]" class="was">was {{ figures.was[at] }}</span>
  </div>
  <div role="cell" class="plot">
    <svg v-if="figures?.points.some(Boolean)" height="22" width="100%" aria-hidden="true">
      <line v-for="x in ['0%', '50%', '100%']" :key="x" :x1="x" :x2="x" y1="0" y2="22" class="rule" />
      <template v-for="(point, arm) in figures.points" :key="arm">
        <g v-if="point" :class="[arm ? 'specificity' : 'sensitivity', { chosen: point.lower === null }]">
          <line
            v-if="point.lower !== null && point.upper !== null"
            :x1="across(point.lower)"
            :x2="across(point.upper)"
            :y1="HEIGHTS[arm]"
            :y2="HEIGHTS[arm]"
          />
          <rect
            v-if="arm"
            :x="across(point.estimate)"
            :y="HEIGHTS[arm] - 2.5"
            width="5"
            height="5"
            transform="translate(-2.5)"
          />
          <circle v-else :cx="across(point.estimate)" :cy="HEIGHTS[arm]" r="2.8" />
        </g>
      </template>
    </svg>
  </div>
</template>
