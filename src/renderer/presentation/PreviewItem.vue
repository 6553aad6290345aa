<script setup lang="ts">
import { computed } from 'vue'
import { rowSpan, spansOf } from '../../document/blocks.ts'
import { footnotesOf } from '../../document/footnotes.ts'
import type { PreviewItem } from '../../document/node/flow.ts'
import { nameOf } from '../../document/numbering.ts'

/** Ten points. */
const PIXELS_PER_EM = 13.33

const props = defineProps<{ item: PreviewItem }>()
const markOf = computed(() => (props.item.kind === 'table' ? footnotesOf(props.item).markOf : () => ''))
const comments = computed(() => {
  const { item } = props
  if (item.kind !== 'table') return (item.kind === 'text' && item.comments) || []
  return item.rows.flatMap(({ cells, comments = [] }) => comments.map((text) => `${cells.find(Boolean)}: ${text}`))
})
</script>

<template>
  <p v-if="item.kind === 'text'" :class="[item.style, { 'new-page': item.newPage }]">
    <b v-if="item.sequence">{{ `${nameOf(item.sequence)}. ` }}</b>
    <b v-else-if="item.lead">{{ `${item.lead} ` }}</b>
    <sup v-else-if="item.letter">{{ `${item.letter} ` }}</sup>
    {{ item.text }}
  </p>
  <p v-else-if="item.kind === 'pictures'" class="text-center mt-3">
    <img
      v-for="({ url, alt, width }, index) in item.pictures"
      :key="index"
      :src="url"
      :alt
      :style="{ width: `${width / PIXELS_PER_EM}em` }"
    />
  </p>
  <div v-else-if="item.kind === 'contents'">
    <p v-for="({ style, text }, index) in item.headings" :key="index" :class="{ subentry: style === 'Heading2' }">
      {{ text }}
    </p>
  </div>
  <table v-else :class="{ landscape: item.isLandscape }">
    <thead>
      <tr v-if="spansOf(item)">
        <td v-for="{ label, from, count } in spansOf(item)" :key="from" :colspan="count" class="text-center">
          {{ label }}
        </td>
      </tr>
      <tr>
        <td v-for="({ label, align }, index) in item.columns" :key="index" :class="`text-${align}`">
          {{ label }}
        </td>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="({ cells, strong, merged, isHeading, isIndented, footnotes }, row) in item.rows"
        :key="row"
        :class="{ 'font-weight-bold': strong ?? isHeading, indented: isIndented }"
      >
        <td
          v-for="(cell, index) in isHeading ? cells.slice(0, 1) : cells"
          v-show="!merged?.includes(index)"
          :key="index"
          :rowspan="rowSpan(item, row, index)"
          :colspan="isHeading ? cells.length : 1"
          :class="item.columns[index].align === 'right' ? 'text-right text-no-wrap' : 'text-left'"
        >
          {{ cell }}<sup v-if="footnotes?.[index]">{{ markOf(footnotes[index]) }}</sup>
        </td>
      </tr>
    </tbody>
  </table>
  <p v-for="(comment, index) in comments" :key="index" class="comment" role="note"><b>Comment.</b> {{ comment }}</p>
</template>

<style scoped>
/* After the paragraph styles of document/node/styles.ts. */
p {
  margin: 0.4em 0;
  overflow-wrap: anywhere;
}
.Title,
.Heading1,
.Heading2,
.TOCHeading {
  margin: 1.1em 0 0.3em;
  color: #12476e;
  font-size: 1.4em;
  font-weight: bold;
}
.Title {
  margin-top: 0;
  font-size: 1.8em;
}
.Heading2,
.Lead {
  font-size: 1.1em;
}
/* It hangs into the margin, where Word shows it. */
.comment {
  width: 30em;
  margin: 0.3em -5.5em 0.3em auto;
  padding: 0.4em 0.7em;
  border: 1px solid #b97400;
  border-radius: 0.5em;
  background: #fdf4e1;
  font-size: 0.85em;
}
.new-page {
  margin-top: 2em;
  padding-top: 2em;
  border-top: 1px dashed #aab3bc;
}
.Subtitle,
.TableNote {
  color: #56616e;
}
.TableNote {
  font-size: 0.8em;
}
.Caption {
  margin-top: 1.1em;
}
.Caption,
.TablePreface,
.FigureCaption,
.Reference,
.subentry,
table {
  font-size: 0.9em;
}
.subentry {
  margin-left: 1.3em;
}
.good,
.caution,
.problem,
.neutral {
  padding: 0.3em 0.6em;
  border-left: 3px solid var(--bar, #7a8591);
  background: color-mix(in srgb, var(--bar, #7a8591) 10%, white);
  font-size: 0.9em;
}
.good {
  --bar: #2e7d4f;
}
.caution {
  --bar: #b97400;
}
.problem {
  --bar: #b3261e;
}
img {
  max-width: 100%;
}
table {
  width: 100%;
  border-block: 1px solid;
  border-collapse: collapse;
}
thead {
  border-bottom: 1px solid;
  background: #eef2f6;
  font-weight: bold;
  vertical-align: bottom;
}
tbody tr + tr {
  border-top: 1px solid #d5dbe1;
}
/* On paper its page lies on its side, and is wider by this much. */
.landscape {
  font-size: calc(0.9em / 1.4);
}
.indented td:first-child {
  padding-left: 1.5em;
}
td {
  padding: 0.2em 0.4em;
}
</style>
