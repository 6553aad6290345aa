<script setup lang="ts">
import { mdiChevronDown, mdiChevronUp, mdiContentCopy } from '@mdi/js'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { inPlainWords } from '../../analysis/options/plain-words.ts'
import { type Entry, logLine, logPrefix } from '../../common/log.ts'
import { copyText } from '../common/clipboard.ts'
import { ENTRY_TONES, TONE_ICONS } from '../common/tones.ts'
import { type Pane, useLog } from '../state/log.ts'
import IconButton from '../common/IconButton.vue'

const PANES: Record<Pane, string> = {
  log: 'Log',
  warning: 'Warnings',
  error: 'Errors',
  'model-failure': 'Model failures',
}
/** A detailed log of many groups has tens of thousands of lines. */
const LINES_AT_ONCE = 1000

const log = useLog()
const body = useTemplateRef('body')
const marked = ref<number | null>(null)
const limit = ref(LINES_AT_ONCE)

function linesOf(pane: Pane): { entry: Entry; line: number }[] {
  const lines = log.entries.map((entry, index) => ({ entry, line: index + 1 }))
  return pane === 'log' ? lines : lines.filter(({ entry }) => entry.level === pane)
}

const tabs = computed(() =>
  (Object.keys(PANES) as Pane[]).map((pane) => {
    const count = linesOf(pane).length
    return { pane, count, tone: pane === 'log' || count === 0 ? null : ENTRY_TONES[pane] }
  }),
)
const lines = computed(() => (log.pane ? linesOf(log.pane) : []))

function copy(): Promise<void> {
  const text = lines.value.map(({ entry, line }) => `${line} ${logLine(entry)}`)
  return copyText(text.join('\n'), 'the log')
}

async function jumpTo(line: number): Promise<void> {
  log.pane = 'log'
  marked.value = line
  limit.value = Math.max(limit.value, line)
  await nextTick()
  body.value?.querySelector<HTMLElement>('[aria-current="true"]')?.focus()
}

watch(
  () => log.source,
  () => (marked.value = null),
)
</script>

<template>
  <section class="panes" aria-label="Log panes">
    <div class="row bar">
      <button
        v-for="{ pane, count, tone } in tabs"
        :key="pane"
        type="button"
        class="plain tab"
        :aria-expanded="log.pane === pane"
        @click="log.pane = log.pane === pane ? null : pane"
      >
        {{ PANES[pane] }} <span class="count" :class="tone && `bg-${tone}`">{{ count }}</span>
      </button>
      <v-spacer />
      <IconButton v-if="lines.length > 0" :icon="mdiContentCopy" label="Copy these lines" @click="copy" />
      <IconButton
        :icon="log.pane ? mdiChevronDown : mdiChevronUp"
        :label="log.pane ? 'Hide the log' : 'Show the log'"
        @click="log.toggle()"
      />
    </div>
    <div
      v-if="log.pane"
      ref="body"
      :key="log.pane"
      class="body"
      role="region"
      :aria-label="PANES[log.pane]"
      tabindex="0"
    >
      <p v-if="lines.length === 0" class="muted px-6 py-2">
        {{ log.pane === 'log' ? 'Nothing yet.' : `No ${PANES[log.pane].toLowerCase()}.` }}
      </p>
      <template v-for="{ entry, line } in lines.slice(0, limit)" :key="line">
        <div v-if="log.pane === 'log'" class="line" tabindex="-1" :aria-current="line === marked">
          <code class="muted line-number">{{ line }}</code>
          <code class="words">
            <b :class="entry.level === 'note' ? 'muted' : `text-${ENTRY_TONES[entry.level]}`">{{
              logPrefix(entry.level)
            }}</b>
            {{ inPlainWords(entry.message) }} {{ inPlainWords(entry.advice ?? '') }}
          </code>
        </div>
        <div v-else class="line finding">
          <v-icon :icon="TONE_ICONS[ENTRY_TONES[entry.level]]" :color="ENTRY_TONES[entry.level]" size="18" />
          <div class="words">
            <p>{{ inPlainWords(entry.message) }}</p>
            <p v-if="entry.advice" class="muted"><b>What to do:</b> {{ inPlainWords(entry.advice ?? '') }}</p>
          </div>
          <small-button
            v-if="entry.offer && log.source?.accept"
            :text="entry.offer.label"
            color="primary"
            @click="log.source.accept(entry.offer)"
          />
          <v-btn :text="`Log line ${line}`" size="small" color="primary" @click="jumpTo(line)" />
        </div>
      </template>
      <v-btn
        v-if="lines.length > limit"
        text="Show more"
        color="primary"
        class="ma-2"
        @click="limit += LINES_AT_ONCE"
      />
    </div>
  </section>
</template>

<style scoped>
.panes {
  border-top: 1px solid var(--line);
  background: var(--surface);
  font-size: 0.8125rem;
}
.bar {
  gap: 0;
  height: 36px;
  padding: 0 12px;
}
.tab {
  height: 100%;
  padding: 0 12px;
}
.tab:hover {
  background: var(--tint);
}
.tab[aria-expanded='true'] {
  box-shadow: inset 0 -2px var(--primary);
}
.count {
  margin-left: 2px;
  padding: 1px 7px;
  border-radius: 10px;
  font-size: 0.75rem;
  font-weight: 600;
}
.count:not([class*='bg-']) {
  background: var(--tint);
}
.body {
  height: 25vh;
  overflow-y: auto;
  border-top: 1px solid var(--line);
}
.line {
  display: flex;
  gap: 10px;
  padding: 2px 24px;
}
.finding {
  padding-block: 8px;
}
.line[aria-current='true'] {
  background: var(--primary-wash);
}
.line-number {
  flex: 0 0 3ch;
  text-align: end;
}
code {
  font-size: 0.75rem;
}
.words {
  flex: 1;
  overflow-wrap: anywhere;
  white-space: pre-line;
}
</style>
