<script setup lang="ts">
import { computed } from 'vue'
import { client } from '../client.ts'
import { copyText } from '../common/clipboard.ts'
import { gridText } from '../common/grid-text.ts'
import { confirm } from '../common/messages.ts'
import NoticeBox from '../common/NoticeBox.vue'
import type { EditedData } from '../sheets/edited-data.ts'
import { useOpenData } from '../state/open-data.ts'
import { useNavigation } from '../state/navigation.ts'

/** Edits that the page still holds, and the ways to keep them. */
const props = defineProps<{ source: EditedData }>()
const sources = useOpenData()
const name = computed(() => props.source.dataSet.value?.name ?? '')
const code = computed(() => props.source.problem.value?.code ?? '')
const isOvertaken = computed(() => ['stale-edit', 'other-project', 'no-such-item'].includes(code.value))

function copy(): Promise<void> {
  const [header = [], ...rows] = props.source.unsavedSheets.flatMap(({ cells }) => cells)
  return copyText(gridText({ header, rows, notes: [] }), 'the sheet with your edits. Paste it into Excel.')
}

async function keepApart(): Promise<void> {
  for (const { cells } of props.source.unsavedSheets) {
    const { id } = await client.request('data.create', { name: `${name.value} (my edits)`, cells })
    useNavigation().show({ kind: 'dataSet', id })
  }
  await sources.discard(props.source)
}

async function discard(): Promise<void> {
  if (await confirm('Discard your edits?', `"${name.value}" goes back to what is saved.`, 'Discard'))
    await sources.discard(props.source)
}
</script>

<template>
  <NoticeBox tone="error" role="alert" :title="`Your latest edits to ${name} are not saved`" class="mx-6 my-3">
    {{ code === 'disconnected' ? 'Copy the sheet before you close this page.' : source.problem.value?.message }}
    <template #actions>
      <small-button v-if="isOvertaken" text="Keep as a new data set" @click="keepApart" />
      <small-button v-else text="Try again" @click="source.save()" />
      <small-button text="Copy the sheet" @click="copy" />
      <v-btn text="Discard my edits…" size="small" @click="discard" />
    </template>
  </NoticeBox>
</template>
