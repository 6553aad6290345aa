/** The order of the plan's rows, and their headings. Each function gives the rows as they are to be. */

export interface Placed {
  id: number
  heading?: string
}

/** One place up or down. At the edge of a heading it only crosses to the next. */
export function moved(rows: Placed[], id: number, by: 1 | -1): Placed[] {
  const at = rows.findIndex((row) => row.id === id)
  const [own, next] = [rows[at], rows[at + by]]
  if (!own || !next) return rows
  if (own.heading !== next.heading) return rows.with(at, { id, heading: next.heading })
  return rows.with(at, next).with(at + by, own)
}

/** In the place of `targetId`, and under its heading. */
export function dropped(rows: Placed[], id: number, targetId: number): Placed[] {
  const at = rows.findIndex((row) => row.id === targetId)
  if (at < 0 || id === targetId || !rows.some((row) => row.id === id)) return rows
  return rows.filter((row) => row.id !== id).toSpliced(at, 0, { id, heading: rows[at].heading })
}

/** Last under that heading. A new heading comes after the one that the row leaves, and does not split it. */
export function underHeading(rows: Placed[], id: number, heading?: string): Placed[] {
  const at = rows.findIndex((row) => row.id === id)
  if (at < 0 || rows[at].heading === heading) return rows
  const others = rows.filter((row) => row.id !== id)
  const last = others.findLastIndex((row) => row.heading === heading)
  const isFirst = at === 0 || rows[at - 1].heading !== rows[at].heading
  const end = others.findIndex((row, index) => index >= at && row.heading !== rows[at].heading)
  const place = last >= 0 ? last + 1 : isFirst ? at : end < 0 ? others.length : end
  return others.toSpliced(place, 0, { id, heading })
}

export function withHeadingRenamed(rows: Placed[], from: string, to?: string): Placed[] {
  return rows.map((row) => (row.heading === from ? { ...row, heading: to } : row))
}
