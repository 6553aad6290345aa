/** The columns of a traffic-light plot at a width. Headings wrap, then stand upright, and only then become numbers. */
import { groupBy } from '../../common/group-by.ts'
import { type Domain, DOMAIN_KINDS, domainLabel } from '../../data/quality/tools.ts'
import { evenChunks, packed } from '../chunks.ts'
import { linesOf } from './fit-names.ts'
import { KIND_HEADINGS } from './judgements.ts'
import { type Label, labelLines } from './plot.ts'
import { SMALL_FONT_SIZE, textWidth } from './text-width.ts'

export const KIND_GAP = 6
export const COLUMN = { least: 19, most: 88 }
const MOST_HEADING_LINES = 3
const TALLEST_UPRIGHT = 130
const RULE_GAP = 3

/** Columns that stand side by side. Where not all can, the rest follow in another band. In pixels. */
export interface Band {
  /** `index` is the domain's. */
  columns: { index: number; x: number }[]
  headings: Label[]
  rules: { from: number; to: number; y: number }[]
  headHeight: number
  /** What the numbers stand for, if the headings are numbers. */
  notes: string[]
}

/** Domains of one kind stay together if they can. */
function inBands(domains: Domain[], room: number): number[][] {
  const most = Math.floor((room - KIND_GAP) / COLUMN.least)
  const kinds = [...groupBy([...domains.keys()], (index) => domains[index].kind).values()]
  const runs = kinds.flatMap((own) => evenChunks(own, most))
  return packed(runs, ({ length }) => KIND_GAP + length * COLUMN.least, room).map((band) => band.flat())
}

function headingsOf(
  names: string[],
  width: number,
  size: number,
): { lines: string[][]; size: number; isUpright: boolean } | null {
  const isWhole = (name: string, room: number, each: number): boolean =>
    name.split(' ').every((word) => textWidth(word, each) <= room)
  const across = [size, SMALL_FONT_SIZE].map((each) => ({
    room: width - 3,
    size: each,
    isUpright: false,
    most: MOST_HEADING_LINES,
  }))
  const most = Math.min(MOST_HEADING_LINES, Math.floor((width - 3) / (SMALL_FONT_SIZE + 1)))
  const upright = [55, 90, TALLEST_UPRIGHT].map((room) => ({ room, size: SMALL_FONT_SIZE, isUpright: true, most }))
  for (const way of [...across, ...upright]) {
    const lines = names.map((name) => linesOf(name, { width: way.room, size: way.size }))
    const fits = names.every((name, at) => lines[at].length <= way.most && isWhole(name, way.room, way.size))
    if (fits) return { ...way, lines }
  }
  return null
}

function bandOf(domains: Domain[], indexes: number[], left: number, room: number, size: number): Band {
  const kinds = [...groupBy(indexes, (index) => domains[index].kind)]
  const width = (room - kinds.length * KIND_GAP) / indexes.length
  const xOf = (index: number): number =>
    left + (kinds.findIndex(([, own]) => own.includes(index)) + 1) * KIND_GAP + (indexes.indexOf(index) + 0.5) * width
  const spans = kinds.flatMap(([kind, own]) => {
    const [from, to] = [xOf(own[0]) - width / 2, xOf(own[own.length - 1]) + width / 2]
    const text = [KIND_HEADINGS[kind], DOMAIN_KINDS[kind]].find((each) => textWidth(each, size, true) <= to - from)
    return text ? { text, from, to, own } : []
  })
  // A domain whose kind has no room for a heading names its kind itself.
  const names = indexes.map((at) =>
    spans.some(({ own }) => own.includes(at)) ? domains[at].name : domainLabel(domains[at]),
  )
  const named = headingsOf(names, width, size)
  const numbers = indexes.map((index) => `D${index + 1}`)
  const way = named ?? { lines: numbers.map((text) => [text]), size: SMALL_FONT_SIZE, isUpright: false }
  const lineHeight = way.size + (way.isUpright ? 1 : 2)
  const lengths = way.lines.flatMap((own) =>
    way.isUpright ? own.map((line) => textWidth(line, way.size)) : own.length * lineHeight,
  )
  const ruleAt = spans.length > 0 ? size + 2 * RULE_GAP : 0
  const bottom = Math.ceil(ruleAt + RULE_GAP + Math.max(...lengths))
  const headings = way.lines.flatMap((own, at): Label[] => {
    const x = xOf(indexes[at])
    if (!way.isUpright)
      return labelLines(own, { x, y: bottom - lineHeight / 2, align: 'center', size: way.size }, lineHeight, 'last')
    const label = { y: bottom, align: 'left', size: way.size, isUpright: true } as const
    return own.map((text, line) => ({ ...label, text, x: x + (line - (own.length - 1) / 2) * lineHeight }))
  })
  const overSpans = { y: size / 2 + 2, align: 'center', bold: true } as const
  return {
    columns: indexes.map((index) => ({ index, x: xOf(index) })),
    headings: [
      { text: 'Study', x: 1, y: bottom - lineHeight / 2, align: 'left', bold: true },
      ...spans.map(({ text, from, to }) => ({ ...overSpans, text, x: (from + to) / 2 })),
      ...headings,
    ],
    rules: spans.map(({ from, to }) => ({ from, to, y: ruleAt })),
    headHeight: bottom + RULE_GAP,
    notes: named ? [] : names.map((name, at) => `${numbers[at]}: ${name.replace(/(?<![.?])$/, '.')}`),
  }
}

/** The columns take `room` pixels, from `left`. */
export function bandsOf(domains: Domain[], left: number, room: number, size: number): Band[] {
  return inBands(domains, room).map((indexes) => bandOf(domains, indexes, left, room, size))
}
