import type { Table } from './types.ts'

export interface Span {
  label: string
  from: number
  count: number
}

/** The row of headings over the column labels; null if there are none. */
export function spansOf({ columns }: Table): Span[] | null {
  if (columns.every((column) => !column.over)) return null
  const spans: Span[] = []
  columns.forEach(({ over = '' }, from) => {
    const last = spans.at(-1)
    if (over && last?.label === over) last.count++
    else spans.push({ label: over, from, count: 1 })
  })
  return spans
}
