<script setup lang="ts">
import { computed, ref } from 'vue'
import { abridged, counted } from '../../../common/wording.ts'
import { isNumeric } from '../../../data/cells/numbers.ts'
import LevelEditor from '../../data/LevelEditor.vue'
import { valuesOfColumn } from '../../options/columns.ts'
import { levelSizes } from '../../../analysis/answer/before-the-run.ts'
import { useDraft } from '../draft.ts'
import type { Asked } from './question.ts'

/** How the covariate will be taken, and the way to take it otherwise. */
const props = defineProps<{ asked: Asked }>()
const { checked, values, change } = useDraft()
const isEditing = ref(Boolean(values.value.cvlevels ?? values.value.cvcuts))

const isContinuous = computed(() => props.asked.options.cvtype === 'con')
const areNumbers = computed(() =>
  valuesOfColumn(props.asked.table, props.asked.options.covariate ?? '').every((value) => isNumeric(value)),
)

const words = computed(() => {
  if (isContinuous.value) return 'It is taken as a number: accuracy rises or falls steadily with it.'
  const [group, another] = checked.value.selection?.groups ?? []
  // Groups have levels of their own.
  const levels = group && !another ? levelSizes(group) : []
  if (levels.length === 0) return 'Each of its values gets a summary of its own.'
  const named = levels.map(({ name, studies }) => `${name} (${counted(studies, 'study', 'studies')})`)
  return `Levels, the reference first: ${abridged(named, 6)}.`
})

function toggleEditor(): void {
  isEditing.value = isContinuous.value || !isEditing.value
  if (isContinuous.value) void change({ cvtype: '' })
}
</script>

<template>
  <div class="row levels small">
    <p class="flex-grow-1 text-break">{{ words }}</p>
    <v-btn
      :text="isContinuous ? 'Cut it into groups' : 'Change the levels'"
      :aria-expanded="isEditing && !isContinuous"
      size="small"
      color="primary"
      @click="toggleEditor"
    />
    <v-btn
      v-if="isContinuous || areNumbers"
      :text="isContinuous ? 'Treat it as categories' : 'Treat it as a number'"
      size="small"
      color="primary"
      @click="change({ cvtype: isContinuous ? '' : 'con' })"
    />
  </div>
  <LevelEditor v-if="isEditing" :table="asked.table" :values class="mt-2 px-3" @change="change" />
</template>

<style scoped>
.levels {
  min-height: 36px;
  padding: 4px 4px 4px 12px;
  border-radius: 8px;
  background: var(--tint);
}
</style>
