<script setup lang="ts">
import { mdiFolderOpenOutline } from '@mdi/js'
import { computed } from 'vue'
import { OPTION_SPECS, type OptionName } from '../../../analysis/options.ts'
import { findLabel } from '../../../common/nearest.ts'
import IconButton from '../../common/IconButton.vue'
import { chooseFile } from '../../files/choose.ts'
import { choiceOf, isOn, textOf } from '../../options/values.ts'
import { choicesFor } from '../choices.ts'
import { useDraft } from '../draft.ts'

const { name } = defineProps<{ name: OptionName }>()
const draft = useDraft()
const spec = OPTION_SPECS[name]
const { file } = spec

const text = computed(() => textOf(draft.values.value, name))
const choices = computed(() => choicesFor(name, draft))
/** An imported call may write a choice in any case, or spell out the default. */
const chosen = computed(() => {
  if (spec.default === choiceOf(draft.values.value, name)) return ''
  const values = choices.value?.map(({ value }) => value) ?? []
  return values[findLabel(text.value, values)] ?? text.value
})
const errors = computed(() =>
  draft.checked.value.problems.filter(({ option }) => option === name).map(({ message }) => message),
)
const isAsked = computed(() => draft.reading.value?.doubt?.options.some((asked) => asked === name))

const set = (value: string | null): Promise<void> => draft.change({ [name]: value ?? '' })

function setFlag(on: boolean | null): Promise<void> {
  const value = on ? 'y' : 'n'
  return set(value === spec.default ? '' : value)
}

async function browse({ mode, kind }: NonNullable<typeof file>): Promise<void> {
  const path = await chooseFile(mode, kind, mode === 'save' ? draft.analysis.value.name : undefined)
  if (path !== null) await set(path)
}
</script>

<template>
  <v-switch
    v-if="spec.kind === 'flag'"
    :model-value="isOn(draft.values.value, name)"
    :aria-label="spec.label"
    :error-messages="errors"
    hide-details="auto"
    class="flag"
    @update:model-value="setFlag"
  />
  <v-select
    v-else-if="choices"
    :model-value="chosen"
    :items="choices"
    :aria-label="spec.label"
    :error="isAsked"
    :error-messages="errors"
    @update:model-value="set"
  />
  <v-text-field
    v-else
    :model-value="text"
    :aria-label="spec.label"
    :placeholder="spec.default ?? (file ? 'None' : 'Automatic')"
    :error-messages="errors"
    spellcheck="false"
    @update:model-value="set"
  >
    <template v-if="file" #append-inner>
      <IconButton :icon="mdiFolderOpenOutline" :label="`Browse: ${spec.label}`" @click.stop="browse(file)" />
    </template>
  </v-text-field>
</template>

<style scoped>
.flag :deep(.v-selection-control) {
  justify-content: end;
  padding-right: 4px;
}
</style>
