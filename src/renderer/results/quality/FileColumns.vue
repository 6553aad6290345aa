<script setup lang="ts">
import { groupBy } from '../../../common/group-by.ts'
import { isMissing } from '../../../data/cells/numbers.ts'
import type { JudgementColumn } from '../../../data/quality/assess.ts'
import { judgementIn, SCALES } from '../../../data/quality/cell-words.ts'
import { DOMAIN_KINDS, QUADAS_2_NAMES, QUADAS_3_NAMES } from '../../../data/quality/tools.ts'
import { quoted } from '../../../data/wording.ts'

const MOST_QUOTED = 2
const choicesOf = (words: object): { value: string; title: string }[] =>
  Object.entries(words).map(([value, title]) => ({ value, title: String(title) }))
const KINDS = choicesOf(DOMAIN_KINDS)

const columns = defineModel<JudgementColumn[]>({ required: true })
const found = columns.value.flatMap(({ domain }) => domain?.name ?? [])
/** The columns that are used come first, and stay where they are when that changes. */
const order = [...columns.value.keys()].sort(
  (a, b) => Number(!columns.value[a].domain) - Number(!columns.value[b].domain),
)

function domainsFor({ heading }: JudgementColumn): { value: string | null; title: string }[] {
  const names = new Set([...QUADAS_2_NAMES, ...QUADAS_3_NAMES, ...found, heading])
  return [{ value: null, title: 'Not used' }, ...[...names].map((name) => ({ value: name, title: name }))]
}

function change(index: number, changes: Partial<JudgementColumn>): void {
  columns.value = columns.value.with(index, { ...columns.value[index], ...changes })
}

function chooseDomain(index: number, name: string | null): void {
  change(index, { domain: name === null ? null : { name, kind: columns.value[index].domain?.kind ?? 'bias' } })
}

/** "5 low, 2 high, 1 not understood", or for a column that is not used its first values. */
function contentOf({ domain, scale, cells }: JudgementColumn): string {
  const texts = cells.map(({ text }) => text).filter((text) => !isMissing(text))
  if (!domain) return [...new Set(texts)].slice(0, MOST_QUOTED).map(quoted).join(', ')
  const byAnswer = groupBy(texts, (text) => judgementIn(text, scale) ?? 'not understood')
  const answers = ['low', 'unclear', 'high', 'not understood'] as const
  return (
    answers.flatMap((each) => (byAnswer.has(each) ? `${byAnswer.get(each)?.length} ${each}` : [])).join(', ') || 'Empty'
  )
}
</script>

<template>
  <table class="data-table of-fields" aria-label="The file's columns">
    <thead>
      <tr>
        <th>Column in the file</th>
        <th width="205">Domain</th>
        <th width="205">Judgement of</th>
        <th width="205">Written as</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ index, column } in order.map((at) => ({ index: at, column: columns[at] }))" :key="index">
        <th scope="row">
          {{ column.heading }}
          <p class="muted small">{{ contentOf(column) }}</p>
        </th>
        <td>
          <v-select
            :model-value="column.domain?.name ?? null"
            :items="domainsFor(column)"
            :aria-label="`Domain of ${column.heading}`"
            @update:model-value="chooseDomain(index, $event)"
          />
        </td>
        <td>
          <v-select
            v-if="column.domain"
            :model-value="column.domain.kind"
            :items="KINDS"
            :aria-label="`Kind of ${column.heading}`"
            @update:model-value="change(index, { domain: { ...column.domain, kind: $event } })"
          />
        </td>
        <td>
          <v-select
            v-if="column.domain"
            :model-value="column.scale"
            :items="choicesOf(SCALES)"
            :aria-label="`Answers in ${column.heading}`"
            @update:model-value="change(index, { scale: $event })"
          />
        </td>
      </tr>
    </tbody>
  </table>
</template>
