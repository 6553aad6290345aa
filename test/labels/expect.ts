/** Compares what is printed with what is known, as closely as the printed digits allow. */
import { expect } from 'vitest'
import type { Row } from '../support/product.ts'

const NUMBER = String.raw`<?[-−]?\d+(?:,\d{3})*(?:\.\d+)?(?:[eE][-+]?\d+)?`

/** Text as it must stand, or the numbers that it must hold, in order. */
type Cell = string | number | number[]

/** R's results come from another optimiser, and its standard errors from finite differences. */
const slack = (known: number) => 2e-5 + 2e-4 * Math.abs(known)

function agrees(printed: string, known: number) {
  const text = printed.replace('−', '-').replaceAll(',', '')
  if (text.startsWith('<')) return known < Number(text.slice(1))
  if (Number.isInteger(known) && !text.includes('.')) return Number(text) === known
  const rounding = 0.5 * 10 ** -(text.split('.')[1]?.length ?? 0)
  return Math.abs(Number(text) - known) <= rounding + slack(known)
}

function allAgree(printed: string[], known: number[]) {
  return printed.length === known.length && printed.every((each, at) => agrees(each, known[at]))
}

/** Gives back the known value if the text agrees with it, so that a failure shows only the cells that do not. */
function asKnown(text: string | undefined, known: Cell) {
  if (text === undefined || typeof known === 'string') return text
  return allAgree(text.match(new RegExp(NUMBER, 'g')) ?? [], [known].flat()) ? known : text
}

/** The table has just these rows, in this order. Columns that are not named are not looked at. */
export function expectRows(rows: Row[], known: Record<string, Cell>[]) {
  const read = rows.map((row, at) =>
    known[at]
      ? Object.fromEntries(Object.entries(known[at]).map(([label, cell]) => [label, asKnown(row[label], cell)]))
      : row,
  )
  expect(read).toEqual(known)
}

/** The text has this phrase, with a number for each #. An ellipsis stands for any words within the line. */
export function expectPhrase(text: string, phrase: string, ...known: (number | number[])[]) {
  const pattern = phrase
    .replace(/[.*+?^${}()|[\]\\]/g, '\\$&')
    .replaceAll('…', '.*?')
    .replaceAll('#', `(${NUMBER})`)
  const found = [...text.matchAll(new RegExp(pattern, 'gi'))]
  const seen = found.map(([whole]) => whole).join('\n') || text
  const holds = found.some(([, ...numbers]) => allAgree(numbers, known.flat()))
  expect(holds, `"${phrase}" with ${known.flat().join(', ')}, in:\n${seen}`).toBe(true)
}

export function expectClose(actual: number[], known: number[]) {
  const read = actual.map((value, at) => (Math.abs(value - known[at]) <= slack(known[at]) ? known[at] : value))
  expect(read).toEqual(known)
}
