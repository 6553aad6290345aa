<script setup lang="ts">
import { toggled } from '../options/values.ts'
import { usePaging } from './paging.ts'
import ShowMore from './ShowMore.vue'
import TickBox from './TickBox.vue'

/** Names to tick, each with a count at its right. */
const { items } = defineProps<{ items: { name: string; count: string }[]; ticked: string[] }>()
const emit = defineEmits<{ change: [ticked: string[]] }>()
const { shown, remaining, showMore } = usePaging(() => items)
</script>

<template>
  <div class="boxed px-2 py-1 list" role="group">
    <TickBox
      v-for="{ name, count } in shown"
      :key="name"
      :label="name"
      :checked="ticked.includes(name)"
      @change="emit('change', toggled(ticked, name))"
    >
      <span class="muted small text-no-wrap">{{ count }}</span>
    </TickBox>
    <ShowMore :remaining @click="showMore" />
  </div>
</template>

<style scoped>
.list {
  max-height: 119px;
}
label {
  padding: 2px 0;
}
</style>
