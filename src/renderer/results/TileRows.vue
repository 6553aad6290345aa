<script setup lang="ts">
import type { Tiles } from '../../analysis/sections/answer/tiles.ts'

defineProps<Tiles & { /** Of the figures, in rem. */ size: number }>()
</script>

<template>
  <div>
    <div v-for="({ name, remark, tiles }, index) in rows" :key="index" class="level">
      <p v-if="name" class="name text-break">
        <strong class="mr-2">{{ name }}</strong>
        <span class="muted small">{{ remark }}</span>
      </p>
      <div v-for="{ heading, value, details, isPoor } in tiles" :key="heading">
        <p class="eyebrow">{{ heading }}</p>
        <p class="value" :class="{ 'text-error': isPoor }" :style="{ fontSize: `${size}rem` }">{{ value }}</p>
        <p v-for="([label, text], line) in details" :key="line" class="small" :class="{ muted: line > 0 }">
          {{ label }} <span class="text-no-wrap">{{ text }}</span>
        </p>
        <p v-if="isPoor" class="small text-error font-weight-bold">Poorly determined</p>
      </div>
    </div>
    <p v-for="note in notes" :key="note" class="muted note">{{ note }}</p>
  </div>
</template>

<style scoped>
.level {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 2px 12px;
}
.level + .level {
  margin-top: 10px;
  padding-top: 10px;
  border-top: 1px solid var(--line);
}
.name {
  grid-column: 1 / -1;
}
.value {
  font-weight: 650;
  font-variant-numeric: tabular-nums;
  letter-spacing: -0.02em;
  line-height: 1.2;
}
.note {
  padding-top: 8px;
  font-size: 0.75rem;
}
</style>
