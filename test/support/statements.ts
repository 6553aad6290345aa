/** Every "estimate (lower to upper)" that a reader is shown, with the words that stand over and beside it. */
import { drawingOf } from './drawing.ts'

export interface Statement {
  /** The estimate and the two ends, as printed. */
  numbers: string[]
  /** Its column's heading, or what stands just before it in a sentence. */
  label: string
  /** The other cells of its row, or its sentence. */
  line: string
  /** Its section's headings, and its caption. */
  place: string
}

const NUMBER = String.raw`[-−+<]?\d[\d,]*(?:\.\d+)?`
const LEVEL = String.raw`(?:95% Cr?I )?`
const INTERVAL = new RegExp(
  String.raw`(${NUMBER})%?(?: (?:percentage )?points)?(?: \(|(?<=points), )${LEVEL}(${NUMBER})%? to (${NUMBER})%?\)`,
  'g',
)

/** "Sensitivity was 75.0% (...)", or "7.9 points (...) in sensitivity". */
function wordsAbout(before: string, after: string): string {
  return (after.match(/^ in s\w+/) ?? before.match(/(?:\w+ ){0,2}\w+(?= was $|:? $)/))?.[0] ?? ''
}

export function statementsIn(text: string, place: string, label?: string, line?: string): Statement[] {
  return text
    .replaceAll('\u00a0', ' ')
    .split(/(?<=\.) (?=[A-Z])/)
    .flatMap((sentence) =>
      [...sentence.matchAll(INTERVAL)].map(({ 0: whole, 1: estimate, 2: lower, 3: upper, index }) => ({
        numbers: [estimate, lower, upper],
        label: label ?? wordsAbout(sentence.slice(0, index), sentence.slice(index + whole.length)),
        line: line ?? sentence,
        place,
      })),
    )
}

function ofTable({ caption, columns, rows, notes, preface = [] }, heading: string): Statement[] {
  const place = `${heading} | ${caption}`
  // The macro's tables give the three numbers a column each.
  const first = /^(Summary estimates|Estimates of relative)/.test(caption)
    ? columns.findIndex(({ label }) => label === 'Estimate')
    : -1
  let above = ''
  const ofRows = rows.flatMap(({ cells }) => {
    above = cells[0] || above
    const line = [above, ...cells.filter((cell, at) => at > 0 && columns[at].align === 'left')].join(' | ')
    if (first >= 0)
      return statementsIn(`${cells[first]} (${cells[first + 1]} to ${cells[first + 2]})`, place, line, line)
    return cells.flatMap((cell, at) => {
      const label = columns[at].over === 'Prevalence' ? above : `${columns[at].over ?? ''} ${columns[at].label}`.trim()
      return statementsIn(cell, place, label, line)
    })
  })
  return [
    ...preface.flatMap(({ label, text }) => statementsIn(text, place, label)),
    ...ofRows,
    ...notes.flatMap((note) => statementsIn(note, place)),
  ]
}

function ofFigure(figure, place: string): Statement[] {
  const { alt, text, marks } = drawingOf(figure)
  const tips = marks.flatMap(({ points }) => points.flatMap(({ tip }) => (tip ? [tip] : [])))
  return [
    ...statementsIn(alt, place),
    ...text.flatMap(({ cells }) => cells.flatMap((cell) => statementsIn(cell, place, '', cells[0]))),
    ...tips.flatMap((tip) => tip.flatMap((each) => statementsIn(each, place, each.replace(/[\d(].*/, ''), tip[0]))),
  ]
}

export function statementsOf(sections): Statement[] {
  return sections.flatMap(({ heading, title, blocks }) => {
    const place = `${heading} | ${title ?? ''}`
    return blocks.flatMap((block) => {
      if (block.kind === 'table') return ofTable(block, place)
      if (block.kind !== 'illustration') return statementsIn([block.text, ...(block.reasons ?? [])].join(' '), place)
      return block.figures.flatMap((figure) => ofFigure(figure, `${place} | ${block.caption}`))
    })
  })
}

export function statementsOfTiles({ rows }): Statement[] {
  return rows.flatMap(({ name, tiles }) =>
    tiles.flatMap(({ heading, value, details: [[, interval]] }) =>
      statementsIn(`${value} (${interval})`, 'Tiles', heading, name ?? ''),
    ),
  )
}

/** Whether three printed numbers are these, as a proportion or a percentage, to the digits given. */
export function prints(numbers: string[], values: number[]): boolean {
  const isNear = (printed: string, value: number) => {
    const text = printed.replace('−', '-').replaceAll(',', '')
    if (text.startsWith('<')) return value < Number(text.slice(1))
    return Math.abs(Number(text) - value) <= 0.5001 * 10 ** -(text.split('.')[1]?.length ?? 0)
  }
  return [1, 100].some((scale) => numbers.every((printed, at) => isNear(printed, scale * values[at])))
}
