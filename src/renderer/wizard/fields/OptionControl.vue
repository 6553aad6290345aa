<script setup lang="ts">
import { mdiFolderOpenOutline } from '@mdi/js'
import { computed } from 'vue'
import { OPTION_SPECS } from '../../../analysis/options/options.ts'
import { listOf, type OptionName } from '../../../analysis/options/spec.ts'
import { reportInWindow } from '../../../analysis/reports/report.ts'
import { findLabel } from '../../../common/nearest.ts'
import IconButton from '../../common/IconButton.vue'
import { chooseFile } from '../../files/choose.ts'
import { choiceOf, isOn, textOf, toggled } from '../../options/values.ts'
import PrevalenceField from '../../presentation/PrevalenceField.vue'
import { choicesFor } from '../choices.ts'
import { useDraft } from '../draft.ts'

const { name, label = undefined } = defineProps<{ name: OptionName; label?: string }>()
const draft = useDraft()
const spec = OPTION_SPECS[name]
const { file } = spec

const text = computed(() => textOf(draft.values.value, name))
const choices = computed(() => choicesFor(name, draft))
/** An imported call may write a choice in any case, or spell out the default. */
const chosen = computed(() => {
  if (name === 'report') return reportInWindow({ given: draft.values.value, options: draft.checked.value.options })
  if (spec.default === choiceOf(draft.values.value, name)) return ''
  const values = choices.value?.map(({ value }) => value) ?? []
  return values[findLabel(text.value, values)] ?? text.value
})
const errors = computed(() => draft.errorsOf(name))
const isAsked = computed(() => draft.reading.value?.doubt?.options.some((asked) => asked === name))

/** Text that names any number of its choices, as `sections` does. */
const ticked = computed(() => {
  const given = choiceOf(draft.values.value, name).split(/[\s,]+/)
  return Object.keys(spec.choices ?? {}).filter((choice) => given.includes(choice) || given.includes('all'))
})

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
    :aria-label="label ?? spec.label"
    :error-messages="errors"
    hide-details="auto"
    class="flag"
    @update:model-value="setFlag"
  />
  <PrevalenceField
    v-else-if="name === 'prevalence'"
    :analysis-id="draft.analysis.value.id"
    :given="draft.checked.value.options.prevalence"
    :label="spec.label"
    :fault="errors[0]"
    @changed="text && set('')"
  />
  <v-combobox
    v-else-if="spec.kind === 'list'"
    :model-value="listOf(draft.values.value, name)"
    :aria-label="spec.label"
    :error-messages="errors"
    placeholder="Type one, then Enter"
    multiple
    chips
    closable-chips
    @update:model-value="draft.change({ [name]: $event })"
  />
  <div v-else-if="spec.kind === 'text' && spec.choices" role="group" :aria-label="spec.label">
    <v-checkbox
      v-for="(title, value) in spec.choices"
      :key="value"
      :model-value="ticked.includes(value)"
      :label="title"
      @update:model-value="set(toggled(ticked, value).join(', '))"
    />
    <p v-for="error in errors" :key="error" class="small text-error">{{ error }}</p>
  </div>
  <v-select
    v-else-if="choices"
    :model-value="chosen"
    :items="choices"
    :aria-label="label ?? spec.label"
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
