/** With two tables on a row, the columns that name each one's test: "index" and "comparator", or "Assay A" and "Assay B". */
import { hasLetter, keyOf, mostly } from '../cells/text.ts'
import type { Layout } from '../layout/find-layout.ts'
import { cellsUnder } from '../layout/header.ts'

const TEST_WORDS = '(?:index|compar(?:ator|ison)|(?:name(?:of)?)?test|assay|modality|(?:bio)?marker|method|technique)'
const NAMES_TEST = new RegExp(`^(?:first|second)?${TEST_WORDS}(?:test)?(?:name)?(?:\\d|[a-d])?(?:name)?$`)
/** A label that only gives the table's turn. */
const TURN = /^(test)?(\d|[a-d]|index|comp[a-z]*|first|second)(test)?$/

function turnOf(key: string): string {
  return /^(comp|second)/.test(key)
    ? 'z'
    : (/(\d|(?<![a-z])[a-d]|(?<=test|assay|marker|method|modality|index|technique)[a-d])(name)?$/.exec(key)?.[1] ?? '')
}

/** A column for each of the layout's sets, in their order; null unless there is just one for each. */
export function testNameColumns({ sets, header, grid }: Layout, others: number[]): number[] | null {
  const labels = sets.map(({ label }) => keyOf(label))
  const keyAt = (column: number): string => keyOf(header.names[column])
  const isText = (column: number): boolean => mostly(cellsUnder(header, grid, column), hasLetter)
  const named = others.filter((column) => NAMES_TEST.test(keyAt(column)) && isText(column))
  // Beside those, a plain "Method" is a covariate.
  const marked = named.filter((column) => turnOf(keyAt(column)) !== '' || /^(index|first|test)/.test(keyAt(column)))
  const columns = named.length === sets.length && named.some((column) => turnOf(keyAt(column))) ? named : marked
  const turns = columns.map((column) => turnOf(keyAt(column)))
  if (columns.length !== sets.length || new Set(turns).size < turns.length || !labels.every((key) => TURN.test(key)))
    return null
  const inOrder = columns.toSorted((a, b) => turnOf(keyAt(a)).localeCompare(turnOf(keyAt(b))))
  return labels.map((label) => inOrder[labels.filter((other) => turnOf(other) < turnOf(label)).length])
}
