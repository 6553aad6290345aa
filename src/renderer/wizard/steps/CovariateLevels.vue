<script setup lang="ts">
import { computed } from 'vue'
import { counted, joined } from '../../../common/wording.ts'
import { isNumeric } from '../../../data/cells/numbers.ts'
import NoticeBox from '../../common/NoticeBox.vue'
import { useDraft } from '../draft.ts'

/** More numbers than this are more likely a measurement than a set of codes. */
const MOST_CODES = 4

const { checked, change } = useDraft()

/** Of a single analysis: groups have levels of their own. */
const levels = computed(() => {
  const [group, another] = checked.value.selection?.groups ?? []
  if (another || group?.covariate?.kind !== 'categorical') return []
  return group.covariate.levels.map((name) => ({
    name,
    studies: new Set(group.rows.filter(({ level }) => level === name).map(({ study }) => study)).size,
  }))
})
const looksContinuous = computed(
  () => levels.value.length > MOST_CODES && levels.value.every(({ name }) => isNumeric(name)),
)
</script>

<template>
  <NoticeBox v-if="looksContinuous" tone="warning" class="mb-2">
    These are {{ levels.length }} different numbers, and each would get a summary of its own.
    <template #actions>
      <v-btn
        text="Treat it as a continuous number"
        size="small"
        variant="outlined"
        @click="change({ cvtype: 'con' })"
      />
    </template>
  </NoticeBox>
  <NoticeBox v-else-if="levels.length > 0" tone="info" class="mb-2 small">
    Levels, the reference first:
    {{ joined(levels.map(({ name, studies }) => `${name} (${counted(studies, 'study', 'studies')})`)) }}.
  </NoticeBox>
</template>
