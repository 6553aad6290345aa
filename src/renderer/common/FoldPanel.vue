<script setup lang="ts">
import { mdiChevronDown, mdiChevronUp } from '@mdi/js'
import { type Tone, TONE_ICONS } from './tones.ts'

/** A title and one line, with the detail folded under them. The detail is not drawn until it is asked for. */
defineProps<{ title: string; status?: string; tone?: Tone; icon?: string }>()
const open = defineModel<boolean>({ default: false })
</script>

<template>
  <section class="fold">
    <h2>
      <button type="button" class="plain row w-100 head" :aria-expanded="open" @click="open = !open">
        <v-icon v-if="tone || icon" :icon="icon ?? TONE_ICONS[tone ?? 'info']" :color="tone ?? 'muted'" size="22" />
        <span class="flex-grow-1 overflow-hidden">
          <span class="title d-block">{{ title }}</span>
          <span v-if="status" class="muted small font-weight-regular text-break d-block">{{ status }}</span>
        </span>
        <v-icon :icon="open ? mdiChevronUp : mdiChevronDown" color="muted" size="22" />
      </button>
    </h2>
    <div v-if="open" class="stack detail" role="region" :aria-label="title"><slot /></div>
  </section>
</template>

<style scoped>
.head {
  gap: 14px;
  padding: 11px 16px 11px 20px;
  border-radius: 11px;
}
.head:hover {
  background: var(--tint);
}
.title {
  font-size: 0.9375rem;
}
.detail {
  padding: 4px 20px 16px;
}
/* Within a fold, a panel is parted from the last by a line alone. */
.detail :deep(.panel) {
  padding: 12px 0 0 !important;
  border-width: 1px 0 0;
  border-radius: 0;
}
</style>
