<script setup lang="ts">
import { computed } from 'vue'
import { groupBy } from '../../../common/group-by.ts'
import { type Domain, domainLabel, type Judgement, judgementName } from '../../../data/quality/tools.ts'
import { judgementLook, KIND_HEADINGS, SHOWN_JUDGEMENTS } from '../../../document/plots/judgements.ts'
import { paletteOf } from '../../../document/plots/palette.ts'
import { usePaging } from '../../common/paging.ts'
import ShowMore from '../../common/ShowMore.vue'
import type { Line } from './entering.ts'

const props = defineProps<{ tool: string; domains: Domain[]; lines: Line[]; namesTests: boolean; disabled: boolean }>()
const emit = defineEmits<{ judge: [line: Line, domain: number, judgement: Judgement] }>()

const kinds = computed(() => [...groupBy([...props.domains.keys()], (index) => props.domains[index].kind)])
const order = computed(() => kinds.value.flatMap(([, own]) => own))
const { shown, remaining, showMore } = usePaging(() => props.lines)

function nameOf({ study, test }: Line): string {
  return props.namesTests && test ? `${study} (${test})` : study
}

function colours(judgement: Judgement): Record<string, string> {
  const { colour, ink } = judgementLook(paletteOf({}), judgement)
  return judgement === 'missing' ? {} : { backgroundColor: colour, color: ink }
}

/** At once, where the browser would wait to see whether a longer word is being typed. */
function judgeByKey(event: KeyboardEvent, line: Line, domain: number): void {
  const judgement = SHOWN_JUDGEMENTS.find((each) =>
    [undefined, props.tool].some((tool) => judgementName(each, tool)[0] === event.key.toUpperCase()),
  )
  if (!judgement || event.ctrlKey || event.metaKey || event.altKey) return
  event.preventDefault()
  emit('judge', line, domain, judgement)
}
</script>

<template>
  <div class="boxed grid">
    <table class="data-table" aria-label="Judgements">
      <thead>
        <tr>
          <td />
          <component
            :is="KIND_HEADINGS[kind] ? 'th' : 'td'"
            v-for="[kind, own] in kinds"
            :key="kind"
            :colspan="own.length"
            class="text-center"
            >{{ KIND_HEADINGS[kind] }}</component
          >
        </tr>
        <tr>
          <th>Study</th>
          <th v-for="index in order" :key="index" scope="col">{{ domains[index].name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="line in shown" :key="nameOf(line)">
          <th scope="row">{{ nameOf(line) }}</th>
          <td v-for="index in order" :key="index">
            <select
              :value="line.judgements[index]"
              :aria-label="`${nameOf(line)}, ${domainLabel(domains[index])}`"
              :style="colours(line.judgements[index])"
              :disabled
              @keydown="judgeByKey($event, line, index)"
              @change="emit('judge', line, index, ($event.target as HTMLSelectElement).value as Judgement)"
            >
              <option v-for="each in SHOWN_JUDGEMENTS" :key="each" :value="each">
                {{ judgementName(each, tool) }}
              </option>
            </select>
          </td>
        </tr>
      </tbody>
    </table>
    <ShowMore :remaining @click="showMore" />
  </div>
</template>

<style scoped>
.grid {
  min-height: 120px;
}
.data-table :is(th, td) {
  padding: 3px 4px;
}
select {
  width: 100%;
  min-width: 94px;
  padding: 3px 2px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--surface);
  color: var(--muted);
  font-size: 0.8125rem;
  appearance: auto;
}
select:focus-visible {
  outline-offset: 1px;
}
option {
  background: var(--surface);
  color: rgb(var(--v-theme-on-surface));
}
</style>
