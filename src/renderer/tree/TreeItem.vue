<script setup lang="ts">
import { mdiContentDuplicate, mdiDotsHorizontal, mdiPencilOutline, mdiTrashCanOutline } from '@mdi/js'
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { deleteItem, duplicateItem, type ItemKind, renameItem } from '../actions/items.ts'
import ActionMenu from '../common/ActionMenu.vue'
import type { Action } from '../common/overlays.ts'
import { useNavigation } from '../state/navigation.ts'

const props = defineProps<{ kind: ItemKind; item: { id: number; name: string }; ownAction: Action }>()
const navigation = useNavigation()
const more = useTemplateRef('more')

const current = computed(() => {
  const { screen } = navigation
  if (screen.kind === 'sideBySide') return props.kind === 'run' && [screen.id, screen.otherId].includes(props.item.id)
  return screen.kind === props.kind && screen.id === props.item.id
})

watchPostEffect(() => current.value && more.value?.scrollIntoView({ block: 'nearest' }))

const rename = (): Promise<void> => renameItem(props.kind, props.item.id, props.item.name)
const remove = (): Promise<void> => deleteItem(props.kind, props.item.id, props.item.name)

const actions = computed((): Action[] => {
  const { kind, item } = props
  return [
    props.ownAction,
    { label: 'Rename…', icon: mdiPencilOutline, run: rename, startsGroup: true },
    ...(kind === 'run'
      ? []
      : [{ label: 'Duplicate', icon: mdiContentDuplicate, run: () => duplicateItem(kind, item.id) }]),
    { label: 'Delete', icon: mdiTrashCanOutline, run: remove },
  ]
})
</script>

<template>
  <div class="item" :class="[kind, { current }]" @contextmenu.prevent="more?.click()">
    <button
      type="button"
      class="plain row open"
      :title="item.name"
      :aria-current="current"
      @click="navigation.show({ kind, id: item.id })"
      @keydown.f2="rename"
      @keydown.delete.exact="remove"
    >
      <slot name="icon" />
      <span class="text-truncate">{{ item.name }}</span>
      <slot />
    </button>
    <button ref="more" type="button" class="plain more" :aria-label="`Actions for ${item.name}`">
      <v-icon :icon="mdiDotsHorizontal" size="18" />
      <ActionMenu :label="item.name" :actions />
    </button>
  </div>
</template>

<style scoped>
.item {
  display: flex;
  border-radius: 6px;
}
.item:hover {
  background: var(--tint);
}
.item.current {
  background: var(--primary-wash);
  font-weight: 600;
}
.open {
  flex: 1;
  gap: 6px;
  padding: 4px 0 4px 8px;
  border-radius: 6px;
}
.analysis .open {
  padding-left: 20px;
}
.run .open {
  padding-left: 32px;
}
.more {
  padding: 0 4px;
  border-radius: 6px;
  opacity: 0;
}
.item:is(:hover, :focus-within, .current) .more,
.more[aria-expanded='true'] {
  opacity: 1;
}
</style>
