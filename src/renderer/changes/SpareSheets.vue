<script setup lang="ts">
import { mdiEyeOutline } from '@mdi/js'
import { shallowRef, watch } from 'vue'
import { listed } from '../../common/wording.ts'
import type { DataSetItem } from '../../contract/views.ts'
import { client } from '../client.ts'
import { useOverlays } from '../common/overlays.ts'
import { useProject } from '../state/project.ts'
import SheetsDialog from './SheetsDialog.vue'

/** Offers to take out the sheets that a data set holds for no purpose, as one from an earlier version may. */
const props = defineProps<{ dataSet: DataSetItem }>()
const project = useProject()
const spare = shallowRef<string[]>([])

async function look(): Promise<void> {
  // The data set may have been deleted, or its file locked, in the meantime.
  const sheets = await client.request('data.sheets', { id: props.dataSet.id }).catch(() => [])
  spare.value = sheets.flatMap(({ name, state }) => (state === 'spare' ? name : []))
}

async function choose(): Promise<void> {
  await useOverlays().open(SheetsDialog, { id: props.dataSet.id })
  await look()
}

// A run settles which sheet holds the studies. While the offer stands, it follows the data.
watch(() => `${project.runs().length} ${spare.value.length > 0 && props.dataSet.edits}`, look, { immediate: true })
</script>

<template>
  <div v-if="spare.length > 0" role="status" class="row strip">
    <v-icon :icon="mdiEyeOutline" size="18" />
    <p class="flex-grow-1 text-break">
      Anyone who gets this project also gets {{ listed(spare, 3) }} of {{ dataSet.name }}, which no analysis reads.
    </p>
    <main-button text="Remove or keep…" size="small" @click="choose" />
  </div>
</template>
