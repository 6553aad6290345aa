/** Where a forest plot's text goes at a width. It gets smaller, then takes a second line, and only then gives way. */
import { quantile, sum } from '../../engine/maths/statistics.ts'
import { fitNames } from './fit-names.ts'
import type { Forest, ForestRow } from './forest.ts'
import { FONT_SIZE } from './plot.ts'
import { SMALL_FONT_SIZE, textWidth } from './text-width.ts'

/** Between panels, as a share of a panel's width. */
export const PANEL_GAP = 0.25
/** To the left of the first panel, and to the right of the last. */
export const PANEL_MARGIN = 12

/** In multiples of the font's size. */
const EMS = { gap: 0.8, name: 9, leastName: 6, words: 9, leastWords: 6, panel: 7, leastPanel: 5.5 }

type Place = 'beside' | 'below' | 'none'

interface Plan {
  size: number
  estimates: Place
  counts: Place
  /** How many columns of words are kept. */
  words: number
}

export interface TextColumn {
  /** Among the forest's headings. */
  index: number
  /** Its left edge, or for numbers its right. */
  x: number
  align: 'left' | 'right'
  /** It has the row's last line, under the name. */
  isBelow: boolean
  linesOf(text: string, bold: boolean): string[]
}

export interface ForestColumns {
  width: number
  size: number
  columns: TextColumn[]
  /** For each panel, the column that is printed under its intervals; or none. */
  underPanels: number[]
  /** The headings of those that are left out. */
  dropped: string[]
  textWidth: number
}

function plans(words: number): Plan[] {
  const small = (estimates: Place, counts: Place, kept = words): Plan => ({
    size: SMALL_FONT_SIZE,
    estimates,
    counts,
    words: kept,
  })
  const fewerWords = Array.from({ length: words + 1 }, (_, dropped) => words - dropped)
  return [
    { ...small('beside', 'beside'), size: FONT_SIZE },
    small('beside', 'beside'),
    small('below', 'beside'),
    // The counts and the estimates matter more than a further column.
    ...fewerWords.map((kept) => small('below', 'below', kept)),
    small('none', 'beside', 0),
    small('none', 'below', 0),
    small('none', 'none', 0),
  ]
}

export function forestColumns({ headings, panels, rows, wordColumns = 0 }: Forest, width: number): ForestColumns {
  const body = rows.filter(({ role }) => role !== 'heading')
  const isBold = ({ role }: ForestRow, column: number): boolean => role === 'summary' && column === 0
  const ems = headings.map((heading, column) =>
    body.reduce(
      (most, row) => Math.max(most, textWidth(row.cells[column], 1, isBold(row, column))),
      textWidth(heading, 1, true),
    ),
  )
  const usualName = quantile([0, ...body.map(({ cells }) => textWidth(cells[0], 1))], 0.8)
  const all = [...headings.keys()]
  const numbers = all.slice(wordColumns + 1)
  const estimates = numbers.filter((column) => headings[column].endsWith(')')).slice(-panels.length)
  const counts = numbers.filter((column) => !estimates.includes(column))

  const attempt = (plan: Plan, isLast: boolean): ForestColumns | null => {
    const { size } = plan
    const gap = EMS.gap * size
    const isRoomy = plan.estimates === 'beside'
    const words = all.slice(1, plan.words + 1)
    const placed = (place: Place): number[] =>
      numbers.filter((column) => (counts.includes(column) ? plan.counts : plan.estimates) === place)
    const widthOf = (column: number): number =>
      size * (words.includes(column) ? Math.min(ems[column], isRoomy ? EMS.words : EMS.leastWords) : ems[column]) + 0.5
    const span = (columns: number[]): number => sum(columns.map((column) => widthOf(column) + gap))
    const underPanels = plan.estimates === 'below' ? estimates : []
    const below = plan.counts === 'below' ? counts : []

    // A panel's text may reach a little way into the gaps at its sides.
    const captions = [...panels.map(({ title }) => textWidth(title, size, true)), ...underPanels.map(widthOf)]
    const panel = Math.max(size * (isRoomy ? EMS.panel : EMS.leastPanel), Math.max(...captions) / (1 + PANEL_GAP * 0.7))
    const room = width - 2 * PANEL_MARGIN - panel * (panels.length * (1 + PANEL_GAP) - PANEL_GAP)
    const beside = [...words, ...placed('beside')]
    const nameWidth = Math.min(widthOf(0), room - span(beside))
    const leastName = Math.min(widthOf(0), size * (plan.estimates === 'none' ? EMS.leastName : EMS.name))
    // Smaller type is better than a second line for many of the names.
    if (size > SMALL_FONT_SIZE && nameWidth < size * usualName) return null
    if (!isLast && (nameWidth < leastName || span(below) > room)) return null

    const wrapped = (index: number, x: number, own: number): TextColumn => {
      const [plain, bold] = [false, true].map((weight) =>
        fitNames(
          body.flatMap((row) => (isBold(row, index) === weight ? row.cells[index] : [])),
          { width: own, size, bold: weight, lines: own < 1.5 * EMS.name * size ? 3 : 2 },
        ),
      )
      return { index, x, align: 'left', isBelow: false, linesOf: (text, weight) => (weight ? bold : plain)(text) }
    }
    const inRow = (columns: number[], from: number, isBelow: boolean): TextColumn[] =>
      columns.map((index, at) => {
        const x = from + span(columns.slice(0, at + 1))
        return words.includes(index)
          ? wrapped(index, x - widthOf(index), widthOf(index))
          : { index, x, align: 'right', isBelow, linesOf: (text) => [text] }
      })
    const edge = Math.max(nameWidth + span(beside), span(below))
    const columns = [wrapped(0, 1, nameWidth), ...inRow(beside, nameWidth, false), ...inRow(below, 0, true)]
    const shown = [...columns.map(({ index }) => index), ...underPanels]
    const dropped = headings.filter((_, column) => !shown.includes(column))
    return { width, size, columns, underPanels, dropped, textWidth: edge }
  }

  const choices = plans(wordColumns)
  return choices.reduce<ForestColumns | null>((found, plan) => found ?? attempt(plan, plan === choices.at(-1)), null)!
}
