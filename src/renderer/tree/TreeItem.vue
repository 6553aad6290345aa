<script setup lang="ts">
import { mdiContentDuplicate, mdiDotsHorizontal, mdiPencilOutline, mdiTrashCanOutline } from '@mdi/js'
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { deleteItem, duplicateItem, renameItem, type ItemKind } from '../actions/items.ts'
import type { Action } from '../common/overlays.ts'
import { useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import ActionMenu from '../common/ActionMenu.vue'

const props = defineProps<{ kind: ItemKind; item: { id: number; name: string }; hint?: string; ownActions: Action[] }>()
const navigation = useNavigation()
const more = useTemplateRef('more')

const current = computed(() => {
  const { screen } = navigation
  if (screen.kind === 'sideBySide') return props.kind === 'run' && [screen.id, screen.otherId].includes(props.item.id)
  return 'id' in screen && screen.kind === props.kind && screen.id === props.item.id
})

watchPostEffect(() => current.value && more.value?.scrollIntoView({ block: 'nearest' }))

const rename = (): Promise<void> => renameItem(props.kind, props.item.id, props.item.name)
/** A member is made by its row, and is deleted with it in the table of results. */
const isMember = computed(() => props.kind === 'analysis' && Boolean(useProject().analysis(props.item.id)?.rowId))
const remove = (): unknown => isMember.value || deleteItem(props.kind, props.item.id, props.item.name)

const actions = computed((): Action[] => {
  const { kind, item } = props
  const disabled = useProject().view.readOnly
  return [
    ...props.ownActions,
    { label: 'Rename…', icon: mdiPencilOutline, disabled, run: rename, startsGroup: true },
    ...(kind === 'run'
      ? []
      : [{ label: 'Duplicate', icon: mdiContentDuplicate, disabled, run: () => duplicateItem(kind, item.id) }]),
    { label: 'Delete', icon: mdiTrashCanOutline, disabled: disabled || isMember.value, run: remove },
  ]
})
</script>

<template>
  <div class="item" :class="[kind, { current }]" @contextmenu.prevent="more?.click()">
    <button
      type="button"
      class="plain row open"
      :title="hint ? `${item.name}\n${hint}` : item.name"
      :aria-current="current"
      @click="navigation.show({ kind, id: item.id })"
      @keydown.f2="rename"
      @keydown.delete.exact="remove"
    >
      <slot name="icon" />
      <span class="overflow-hidden"
        ><span class="name">{{ item.name }}</span> <slot
      /></span>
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
  padding: 5px 0 5px 8px;
  border-radius: 6px;
}
.name {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: anywhere;
  line-height: 1.35;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.dataSet .name {
  display: block;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.run .name {
  font-size: 0.8125rem;
}
.run .open {
  padding-left: 18px;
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
