<script setup lang="ts">
import { ref, shallowRef } from 'vue'
import { counted } from '../../common/wording.ts'
import type { SheetItem } from '../../contract/views.ts'
import { client } from '../client.ts'
import { problemOf } from '../common/attempt.ts'
import ModalDialog from '../common/ModalDialog.vue'
import TickBox from '../common/TickBox.vue'
import { chooseFile } from '../files/choose.ts'
import { toggled } from '../options/values.ts'
import { requireSaved } from '../state/editing.ts'
import { useProject } from '../state/project.ts'

const { id } = defineProps<{ id: number }>()
const emit = defineEmits<{ close: [] }>()
const item = useProject().dataSet(id)
const sheets = shallowRef<SheetItem[]>([])
const chosen = ref<string[]>([])
/** The file, once it has been read. */
const path = ref<string>()

async function list(file: string | null | undefined): Promise<void> {
  path.value = file ?? undefined
  try {
    sheets.value = await client.request('data.sheets', { id, path: path.value })
  } catch (error) {
    if (!file || !problemOf(error)) throw error
    return list(null)
  }
  chosen.value = sheets.value.flatMap(({ name, state }) => (state === 'used' || state === 'kept' ? name : []))
}

function remark({ rows, isHidden, state }: SheetItem): string {
  const notes = { used: 'an analysis reads it', kept: '', spare: 'no studies found', absent: 'only in the file' }
  return [counted(rows, 'row'), isHidden && 'hidden', notes[state]].filter(Boolean).join(', ')
}

async function save(): Promise<void> {
  await requireSaved()
  await client.request('data.chooseSheets', { id, names: chosen.value, path: path.value })
  emit('close')
}

void list(item?.path)
</script>

<template>
  <ModalDialog
    title="Sheets to keep in the project"
    action="Keep these"
    :disabled="chosen.length === 0"
    @close="emit('close')"
    @submit="save"
  >
    <p class="muted text-break">
      Anyone who gets the project gets the ticked sheets of {{ item?.name }}. The others are wiped from it. Your own
      file is not changed.
    </p>
    <div>
      <TickBox
        v-for="sheet in sheets"
        :key="sheet.name"
        :checked="chosen.includes(sheet.name)"
        :disabled="sheet.state === 'used'"
        :detail="remark(sheet)"
        :label="sheet.name"
        class="py-1"
        @change="chosen = toggled(chosen, sheet.name)"
      />
    </div>
    <template #actions>
      <v-btn
        v-if="!path && sheets.length > 0"
        text="Add from the file…"
        class="mr-auto"
        @click="chooseFile('open', 'data').then(list)"
      />
    </template>
  </ModalDialog>
</template>
