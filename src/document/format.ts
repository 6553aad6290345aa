/** Numbers as text. None of these can print NaN or Infinity, or round a value to a certainty that it is not. */
import type { Estimate, Interval } from '../engine/results.ts'

export const MISSING = '–'

type Maybe = number | null | undefined

function isNumber(value: Maybe): value is number {
  return Number.isFinite(value)
}

export function scientific(value: Maybe, decimals = 1): string {
  if (!isNumber(value)) return MISSING
  const [mantissa, exponent] = value.toExponential(decimals).split('e')
  return `${mantissa}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`
}

/** The minus is the keyboard's, so that a number can be pasted into RevMan or Excel. */
export function fixed(value: Maybe, decimals = 4): string {
  if (!isNumber(value)) return MISSING
  if (Math.abs(value) >= 1e6) return scientific(value, 2)
  const text = value.toFixed(decimals)
  return Number(text) === 0 ? text.replace('-', '') : text
}

/** A line may break after the keyboard's minus, and leave the number looking positive. */
export function inProse(number: string): string {
  return number.replace('-', '−')
}

/** Up to six significant digits, for a value that the user chose. */
export function plain(value: number): string {
  return String(Number(value.toPrecision(6)))
}

export function pValue(p: Maybe, decimals = 4): string {
  const least = 10 ** -decimals
  return isNumber(p) && p < least ? `<${fixed(least, decimals)}` : fixed(p, decimals)
}

/** Whether the model sets the value, so that there is nothing to estimate or test. */
export function isFixed(value: Estimate | null | undefined): boolean {
  return value?.se === 0 && value.lower === null
}

/** "P = 0.375" or "P < 0.001". */
export function pStatement(p: number): string {
  return p < 0.001 ? 'P < 0.001' : `P = ${fixed(p, 3)}`
}

function percentage(proportion: number): string {
  const text = fixed(100 * proportion, 1)
  if (text === '100.0' && proportion < 1) return '>99.9'
  return text === '0.0' && proportion > 0 ? '<0.1' : text
}

export function percent(proportion: Maybe): string {
  return isNumber(proportion) ? `${percentage(proportion)}%` : MISSING
}

export function percentRange(interval: Interval | null | undefined): string {
  return interval ? `${percent(interval.lower)} to ${percent(interval.upper)}` : MISSING
}

type Limited = Pick<Estimate, 'estimate' | 'lower' | 'upper'> | null | undefined

/** "8.19 (4.72 to 14.21)"; `label` goes before the limits, as in "95% CI ". */
export function withLimits(value: Limited, format: (value: number) => string, unit = '', label = ''): string {
  if (!value) return MISSING
  const { estimate, lower, upper } = value
  const limits = lower === null || upper === null ? '' : ` (${label}${format(lower)} to ${format(upper)})`
  return format(estimate) + unit + limits
}

export function fixedWithLimits(value: Limited, decimals: number): string {
  return withLimits(value, (each) => fixed(each, decimals))
}

/** "75.0% (59.1 to 86.2)". */
export function percentWithLimits(value: Limited, label = ''): string {
  return withLimits(value, percentage, '%', label)
}

/** "75.0 (59.1 to 86.2)", under a heading that gives the unit. */
export function percentageWithLimits(value: Limited): string {
  return withLimits(value, percentage)
}

/** To three significant figures, since a rare condition's would otherwise be lost: "0.15%". */
export function prevalenceText(proportion: number): string {
  const rounded = Number((100 * proportion).toPrecision(3))
  return `${rounded === 100 ? plain(100 * proportion) : rounded.toLocaleString('en', { maximumSignificantDigits: 3 })}%`
}

/** The estimate's size sets the decimals of all three numbers. */
export function ratioFormat(estimate: number): (ratio: Maybe) => string {
  const decimals = estimate >= 10 ? 1 : estimate > 0 && estimate < 0.1 ? 3 : 2
  const least = 10 ** -decimals
  return (ratio) => {
    if (isNumber(ratio) && ratio >= 10_000) return '>9999'
    return isNumber(ratio) && ratio > 0 && ratio < least ? `<${fixed(least, decimals)}` : fixed(ratio, decimals)
  }
}

export function ratioWithLimits(value: Limited): string {
  return withLimits(value, ratioFormat(value?.estimate ?? 0))
}

/** A difference of proportions, in percentage points. */
export function pointsWithLimits(value: Limited): string {
  return withLimits(value, (each) => fixed(100 * each, 1))
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1)
}

export function fullTime(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
}
