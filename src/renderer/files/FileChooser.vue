<script setup lang="ts">
import { mdiArrowUp, mdiFileDocumentOutline, mdiFolder } from '@mdi/js'
import { computed, onMounted, ref, shallowRef } from 'vue'
import { baseName, FILE_KINDS, type FileKindName, hasExtension, withExtension } from '../../common/file-kinds.ts'
import type { FolderListing } from '../../contract/views.ts'
import { client } from '../client.ts'
import { problemOf } from '../common/attempt.ts'
import IconButton from '../common/IconButton.vue'
import { confirm } from '../common/messages.ts'
import ModalDialog from '../common/ModalDialog.vue'

const props = defineProps<{ mode: 'open' | 'save'; kind: FileKindName; name?: string }>()
const emit = defineEmits<{ close: [path?: string] }>()

const wantsFolder = props.kind === 'folder'
const verb = wantsFolder ? 'Choose' : props.mode === 'open' ? 'Open' : 'Save'
const listing = shallowRef<FolderListing | null>(null)
const typed = ref(wantsFolder ? '' : (props.name ?? ''))
const problem = ref('')

const entries = computed(() =>
  (listing.value?.entries ?? []).filter(
    (entry) => entry.isFolder || props.kind === 'data' || hasExtension(entry.name, props.kind),
  ),
)

async function besideField(task: () => Promise<void>): Promise<void> {
  problem.value = ''
  await task().catch((error) => (problem.value = problemOf(error)))
}

function enter(path?: string): Promise<void> {
  return besideField(async () => void (listing.value = await client.request('files.list', { path })))
}

async function acceptNew(folder: string, name: string): Promise<void> {
  const { path, found } = await client.request('files.resolve', { folder, name: withExtension(name, props.kind) })
  const question = `"${baseName(path)}" is already there. Replacing it overwrites what it holds.`
  // An output is asked about once it is known whose the file is.
  if (!found || props.kind !== 'project' || (await confirm('Replace the file?', question, 'Replace')))
    emit('close', path)
}

async function accept(): Promise<void> {
  const name = typed.value.trim().replace(/^"(.*)"$/, '$1')
  if (!listing.value || !(name || wantsFolder)) return
  const folder = listing.value.path
  if (!name) return emit('close', folder)
  const { path, found } = await client.request('files.resolve', { folder, name })
  if (wantsFolder && found !== 'file') emit('close', path)
  else if (found === 'folder') {
    typed.value = props.name ?? ''
    await enter(path)
  } else if (wantsFolder) problem.value = `"${name}" is a file. Choose a folder.`
  else if (props.mode === 'save') await acceptNew(folder, name)
  else if (found) emit('close', path)
  else problem.value = `There is no file "${name}" here.`
}

onMounted(() => enter())
</script>

<template>
  <ModalDialog
    :title="`${verb}: ${FILE_KINDS[kind].label}`"
    :width="720"
    :action="verb"
    :disabled="!listing || !(typed.trim() || wantsFolder)"
    @close="emit('close')"
    @submit="besideField(accept)"
  >
    <div class="row">
      <IconButton
        :icon="mdiArrowUp"
        label="Up one folder"
        :disabled="!listing?.parent"
        @click="enter(listing?.parent ?? undefined)"
      />
      <span class="text-truncate muted" :title="listing?.path">{{ listing?.path }}</span>
    </div>
    <div class="boxed browser">
      <nav aria-label="Places" class="places">
        <button
          v-for="place in listing?.places"
          :key="place.path"
          type="button"
          class="plain entry"
          @click="enter(place.path)"
        >
          {{ place.name }}
        </button>
      </nav>
      <div class="entries" role="group" aria-label="Files and folders">
        <button
          v-for="entry in entries"
          :key="entry.path"
          type="button"
          class="plain entry row"
          :aria-current="entry.name === typed || undefined"
          @click="entry.isFolder ? $event.detail < 2 && enter(entry.path) : (typed = entry.name)"
          @dblclick="!entry.isFolder && entry.name === typed && besideField(accept)"
        >
          <v-icon
            :icon="entry.isFolder ? mdiFolder : mdiFileDocumentOutline"
            size="18"
            :color="entry.isFolder ? 'primary' : 'muted'"
          />
          <span class="text-truncate">{{ entry.name }}</span>
        </button>
        <p v-if="listing && entries.length === 0" class="muted pa-3">Nothing of this kind is in this folder.</p>
      </div>
    </div>
    <v-text-field
      v-model="typed"
      :label="wantsFolder ? 'Folder name' : 'File name'"
      :error-messages="problem"
      autofocus
    />
  </ModalDialog>
</template>

<style scoped>
.browser {
  display: grid;
  grid-template-columns: 150px 1fr;
  height: 300px;
}
.places,
.entries {
  padding: 6px;
  overflow-y: auto;
}
.places {
  background: var(--tint);
}
.entry {
  padding-block: 4px;
}
</style>
