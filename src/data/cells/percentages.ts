/** From a printed sensitivity or specificity back to a count. The reader of files and the calculator both use this. */
import { parseNumber, toAscii, withoutFootnoteMark } from './numbers.ts'

export interface Printed {
  proportion: number
  /** Half a unit of the last digit that was printed. */
  slack: number
}

export interface WorkedOut {
  count: number
  /** The least and the greatest count that would be printed so; null if none would. */
  fitting: [least: number, greatest: number] | null
}

/** The estimate may be followed by its interval, or by its n/N. */
const ESTIMATE = /^(\d{0,3})(?:[.,·](\d{1,20}))?( ?%)?(?: ?[([].*)?$/
/** In floating point 0.285 * 100 is just under 28.5. */
const NOISE = 1e-9

/** Halves go up. */
export function roundCount(value: number): number {
  return Math.floor(value + 0.5 + NOISE)
}

function estimateIn(text: string): { value: number; decimals: number; hasSign: boolean } | null {
  const plain = toAscii(withoutFootnoteMark(text))
  const written = /^[\d.]{1,20}e[+-]?\d{1,2}$/i.test(plain) ? String(Number(plain)) : plain
  const [, units = '', decimals = '', sign] = ESTIMATE.exec(written) ?? []
  const value = units || decimals ? parseNumber(`${units}.${decimals}`) : null
  return value === null ? null : { value, decimals: decimals.length, hasSign: sign !== undefined }
}

/** Whether a column's numbers are out of 1, and not out of 100. */
export function areProportions(texts: readonly string[]): boolean {
  const unsigned = texts.flatMap((text) => estimateIn(text) ?? []).filter(({ hasSign }) => !hasSign)
  return 2 * unsigned.filter(({ value }) => value <= 1).length > unsigned.length
}

/** Null unless the text is from 0 to 100%. */
export function parsePrinted(text: string, isProportion: boolean): Printed | null {
  const estimate = estimateIn(text)
  if (!estimate) return null
  const scale = isProportion && !estimate.hasSign ? 1 : 100
  // A spreadsheet shows 0.80 as 0.8, but no paper rounds to tens of percent.
  const decimals = scale === 1 ? Math.max(estimate.decimals, 2) : estimate.decimals
  return estimate.value > scale ? null : { proportion: estimate.value / scale, slack: 0.5 / 10 ** decimals / scale }
}

export function workOut({ proportion, slack }: Printed, size: number): WorkedOut {
  const least = Math.max(Math.ceil((proportion - slack) * size - NOISE), 0)
  const greatest = Math.min(Math.floor((proportion + slack) * size + NOISE), size)
  return { count: roundCount(proportion * size), fitting: least <= greatest ? [least, greatest] : null }
}
