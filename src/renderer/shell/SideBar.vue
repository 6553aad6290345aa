<script setup lang="ts">
import {
  mdiChevronDown,
  mdiContentSaveOutline,
  mdiFileOutline,
  mdiFolderOpenOutline,
  mdiHelpCircleOutline,
  mdiPlus,
  mdiBrightness6,
  mdiUndo,
  mdiViewListOutline,
} from '@mdi/js'
import { computed } from 'vue'
import logo from '../../../resources/icons/icon.svg'
import { undoDelete } from '../actions/items.ts'
import { newProject, openProject, saveProjectAs } from '../actions/projects.ts'
import { traffic } from '../client.ts'
import ActionMenu from '../common/ActionMenu.vue'
import IconButton from '../common/IconButton.vue'
import type { Action } from '../common/overlays.ts'
import { useOpenData } from '../state/open-data.ts'
import { HOME, useNavigation } from '../state/navigation.ts'
import { useProject } from '../state/project.ts'
import ProjectTree from '../tree/ProjectTree.vue'
import { showHelp, toggleTheme } from './commands.ts'
import { STARTS } from './starts.ts'

const project = useProject()
const navigation = useNavigation()

const actions = computed((): Action[] => [
  { label: 'New project', icon: mdiFileOutline, run: newProject },
  { label: 'Open a project…', icon: mdiFolderOpenOutline, run: () => openProject() },
  { label: 'Save as…', icon: mdiContentSaveOutline, run: saveProjectAs },
  { label: 'Undo delete', icon: mdiUndo, run: undoDelete, disabled: !project.view.lastDeleted, startsGroup: true },
])

const saving = computed(() => {
  if (useOpenData().unsaved.length > 0) return 'Some edits are not saved.'
  return traffic.connected ? 'Every change is saved at once.' : 'Changes cannot be saved.'
})

const unsaved = computed(() => {
  const { path, recovered, dataSets } = project.view
  if (path || dataSets.length === 0) return null
  return recovered ? 'This work was recovered from last time. It has no file yet.' : 'This project has no file yet.'
})
</script>

<template>
  <aside class="d-flex flex-column bg-surface border-e" aria-label="Project">
    <button
      type="button"
      class="plain row brand"
      title="Welcome screen"
      :aria-current="navigation.screen.kind === 'welcome'"
      @click="navigation.show({ kind: 'welcome' })"
    >
      <img :src="logo" alt="" width="30" height="30" />
      DTA Companion
    </button>
    <button type="button" class="plain row project" :title="project.view.path ?? undefined">
      <span class="flex-grow-1 overflow-hidden">
        <span class="eyebrow d-block">Project</span>
        <strong class="d-block text-truncate">{{ project.view.name }}</strong>
      </span>
      <v-icon :icon="mdiChevronDown" size="18" />
      <ActionMenu label="Project" :actions />
    </button>
    <button
      v-if="project.view.dataSets.length > 0"
      type="button"
      class="plain entry row w-auto home"
      :aria-current="navigation.screen.kind === 'home'"
      @click="navigation.show(HOME)"
    >
      <v-icon :icon="mdiViewListOutline" size="16" color="muted" />
      Table of results
    </button>
    <div class="row justify-space-between pl-4 pr-2 pt-3">
      <span class="eyebrow">Data</span>
      <v-btn icon size="small" density="comfortable" aria-label="Add data" title="Add data">
        <v-icon :icon="mdiPlus" size="18" />
        <ActionMenu label="Add data" :actions="STARTS" />
      </v-btn>
    </div>
    <ProjectTree class="flex-grow-1 overflow-y-auto px-2" />
    <div v-if="unsaved" class="pa-4 small">
      <p class="muted mb-2">{{ unsaved }}</p>
      <small-button text="Save project…" block @click="saveProjectAs" />
    </div>
    <p v-else-if="project.view.path && !project.view.readOnly" class="muted small px-4 py-2">
      {{ saving }}
    </p>
    <div class="row justify-space-between foot">
      <v-btn text="Help" :prepend-icon="mdiHelpCircleOutline" size="small" @click="showHelp()" />
      <IconButton :icon="mdiBrightness6" label="Switch between light and dark" @click="toggleTheme" />
    </div>
  </aside>
</template>

<style scoped>
.brand {
  gap: 10px;
  padding: 14px 16px;
  font-size: 0.9375rem;
  font-weight: 700;
}
.project {
  margin: 0 8px;
  padding: 6px 8px;
  border-radius: 8px;
  background: var(--tint);
}
.home {
  gap: 6px;
  margin: 10px 8px 0;
  padding: 5px 8px;
}
.home[aria-current='true'] {
  font-weight: 600;
}
.foot {
  flex: 0 0 37px;
  padding: 0 8px;
  border-top: 1px solid var(--line);
}
</style>
