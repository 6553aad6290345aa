<script setup lang="ts">
import { OPTION_SPECS } from '../../../analysis/options/options.ts'
import { client, inOrder } from '../../client.ts'
import { confirm } from '../../common/messages.ts'
import { choiceOf } from '../../options/values.ts'
import { useDraft } from '../draft.ts'

const ENCODINGS = {
  'utf-8': 'Unicode (UTF-8)',
  'utf-16le': 'Unicode (UTF-16)',
  'windows-1252': 'Western European',
  macintosh: 'Western European (old Mac)',
  cp850: 'Western European (DOS)',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
}

const { name } = defineProps<{ name: 'encoding' | 'separator' }>()
const choices = name === 'encoding' ? ENCODINGS : OPTION_SPECS.separator.choices
const { analysis, values, source, change } = useDraft()

/** These two act on the file's bytes, so the data set itself is made again. */
async function decode(value: string): Promise<void> {
  const id = analysis.value.dataSetId
  const { log } = await inOrder(() => client.request('data.get', { id }))
  const isEdited = log.some(({ code }) => code === 'data-edited')
  if (
    isEdited &&
    !(await confirm('Read the file again?', 'The edits that you made to these data will be lost.', 'Read again'))
  )
    return
  await client.request('data.decode', { id, values: { ...values.value, [name]: value } })
  await Promise.all([change({ [name]: value }), source.reload()])
}
</script>

<template>
  <v-select
    :model-value="choiceOf(values, name)"
    :items="Object.entries({ '': 'Detect it', ...choices }).map(([value, title]) => ({ value, title }))"
    :aria-label="OPTION_SPECS[name].label"
    :disabled="!['text', name === 'encoding' && 'stata'].includes(source.dataSet.value?.kind ?? '')"
    @update:model-value="decode"
  />
</template>
