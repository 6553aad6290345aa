/** The formatting that changes what a cell means. xlsx drops it, so each format has a reader of its own for it. */

/** What is not given is inherited. */
export interface Look {
  raised?: boolean
  struck?: boolean
  /** In Excel's steps. */
  indent?: number
}

/** A stretch of a cell's text. */
export interface TextSpan extends Look {
  text: string
}

export interface FormattedCell {
  sheet: string
  /** From 0. */
  row: number
  column: number
  /** How many rows and columns the cell is repeated over. */
  repeats?: { rows: number; columns: number }
  look: Look
  /** All of its text, where that may have several looks. */
  runs?: TextSpan[]
}

export type OnCell = (cell: FormattedCell) => void

export interface NamedStyle {
  parent?: string
  look: Look
}

const MOST_PARENTS = 20
const POINTS_PER_STEP = 6
const POINTS: Record<string, number> = { pt: 1, px: 0.75, in: 72, cm: 28.35, mm: 2.835, em: 11, rem: 11 }

export function hasMeaning({ raised, struck, indent }: Look): boolean {
  return Boolean(raised || struck || indent)
}

/** A style's look, with what it inherits. */
export function lookOf(styles: Map<string, NamedStyle>, name: string | undefined, depth = 0): Look {
  const style = name === undefined ? undefined : styles.get(name)
  if (!style || depth > MOST_PARENTS) return {}
  return { ...lookOf(styles, style.parent, depth + 1), ...style.look }
}

/** A length such as "0.35cm" as steps of indent. */
export function indentOf(length: string): number {
  const match = /^([\d.]{1,20})(pt|px|in|cm|mm|r?em)/.exec(length)
  return match ? Math.round((Number(match[1]) * POINTS[match[2]]) / POINTS_PER_STEP) || 0 : 0
}

/** Excel's binary formats say at which character each font starts. What is before the first has the cell's own. */
export function runsFrom(text: string, starts: { at: number; look?: Look }[]): TextSpan[] {
  const ordered = [{ at: 0, look: {} }, ...starts.toSorted((a, b) => a.at - b.at)]
  return ordered.map(({ at, look }, index) => ({ ...look, text: text.slice(at, ordered[index + 1]?.at) }))
}
