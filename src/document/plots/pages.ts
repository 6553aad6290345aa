/** Where a long figure breaks. */
import { sum } from '../../engine/maths/statistics.ts'

export interface PagedRow {
  height: number
  /** What it costs to start a page with it, against one for a page that is left empty. */
  breakCost?: number
  /** The height of what must be repeated above it, if it starts a page. */
  repeats?: number
}

const PAGE_COST = 3

/** The row at which each page starts: as few pages as can be, evenly filled, and broken where it costs least. */
export function pageStarts(rows: PagedRow[], room: number): number[] {
  if (sum(rows.map(({ height }) => height)) <= room) return [0]
  const best = [...rows.map(() => ({ cost: Infinity, next: 0 })), { cost: 0, next: 0 }]
  for (let start = rows.length - 1; start >= 0; start--) {
    let used = rows[start].repeats ?? 0
    for (let next = start + 1; next <= rows.length; next++) {
      used += rows[next - 1].height
      if (used > room && next > start + 1) break
      const cost = PAGE_COST + (1 - used / room) ** 2 + (rows[next]?.breakCost ?? 0) + best[next].cost
      if (cost < best[start].cost) best[start] = { cost, next }
    }
  }
  const starts = []
  for (let start = 0; start < rows.length; start = best[start].next) starts.push(start)
  return starts
}
