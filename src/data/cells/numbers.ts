import type { DecimalMark } from '../table.ts'
import { cleanText, hasYear } from './text.ts'

const MISSING = /^(n\.?\/?[ar]\.?|nan|null|<na>|[-‐‑‒–—−]{0,3}|\.|#(n\/a|n\/?[dv]|[^\s#]{3,14}[!?]))$/i
const COUNT_NOT_GIVEN = /^(not (reported|available|applicable|stated|given)|missing|unknown|n\.?[ds]\.?|\?|…|\.\.\.?)$/i
/** Signs, raised letters and raised digits. */
const MARK = '[*†‡§¶⁰¹²³⁴-⁹⁽⁾⁻ⁱⁿ\\u02b0-\\u02b8\\u02e1-\\u02e3\\u1d43-\\u1d5b\\u1d9c\\u1da0\\u1dbb]'
const FOOTNOTE_MARK = new RegExp(`(?<=[\\d)%]) ?(?:${MARK}(?:[,–]? ?${MARK}){0,6}|\\[(?:\\d{1,3}|[a-z])\\])(?=$| ?\\()`)
/** Later letters are as likely a mistyped digit: 3l, 4o. */
const FOOTNOTE_LETTER = /(?<=^[\d.,]{1,20}) ?(?:[a-f]|\([a-f]\))(?=$| ?\()/
const WITH_BRACKET = /^([\d.,'’ ]{1,20}?)( ?%)? ?\( ?(<? ?[\d.,·]{1,20})( ?%)? ?\)$/
const DIGITS = /^\d{1,40}$/
const PLAIN_NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
/** Western grouping, or the Indian 1,23,456. */
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?[1-9]\d{0,2}(([, '’])\d{3}(\2\d{3})*|(,\d\d)+,\d{3})(\.\d+)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([. '’])\d{3}(\1\d{3})*(,\d+)?$/,
}
const LONGEST_NUMBER = 40
/** More people than there are: such a count is an id or a slip. */
const LARGEST_COUNT = 1e10
const ENTER_OR_BLANK = 'Enter the number of people, or leave the cell blank if it was not reported.'

/** Blank, NA, NR, N/A, a dash, a full stop or a spreadsheet's error. */
export function isMissing(text: string): boolean {
  return MISSING.test(text)
}

export function isMissingCount(text: string): boolean {
  return isMissing(text) || COUNT_NOT_GIVEN.test(text)
}

/** Full-width forms and the typographic minus. NFKC would do too much: it turns 12² into 122. */
export function toAscii(text: string): string {
  return text.replace(/[\uff0b-\uff19]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0)).replace('−', '-')
}

/** Null unless the whole text is a finite number. A point that cannot be grouping thousands is always a decimal point. */
export function parseNumber(text: string, decimalMark: DecimalMark = '.'): number | null {
  if (text.length > LONGEST_NUMBER) return null
  if (DIGITS.test(text)) return Number(text)
  let plain = toAscii(cleanText(text))
  if (GROUPED[decimalMark].test(plain)) plain = plain.replace(decimalMark === '.' ? /[, '’]/g : /[. '’]/g, '')
  if (decimalMark === ',') plain = plain.replace(',', '.')
  const number = PLAIN_NUMBER.test(plain) ? Number(plain) : NaN
  return Number.isFinite(number) ? number : null
}

export function withoutFootnoteMark(text: string): string {
  return DIGITS.test(text) ? text : text.replace(FOOTNOTE_MARK, '')
}

/** What stood beside a count. A `bracket` is a number in brackets that nothing shows to be a percentage. */
export type Aside = 'mark' | 'letter' | 'percentage' | 'bracket'

/** Parts a count from its footnote and its percentage. `isPercentFirst` is for a header that says "% (n)". */
export function bareCount(text: string, isPercentFirst = false): { bare: string; asides: Aside[] } {
  if (text.length > LONGEST_NUMBER || DIGITS.test(text)) return { bare: text, asides: [] }
  const unmarked = withoutFootnoteMark(text)
  const bare = unmarked.replace(FOOTNOTE_LETTER, '')
  const asides: Aside[] = []
  if (unmarked !== text) asides.push('mark')
  if (bare !== unmarked) asides.push('letter')
  const [, outside, outerSign, inside, innerSign] = WITH_BRACKET.exec(bare) ?? []
  if (outside === undefined || (outerSign && innerSign)) return { bare, asides }
  if (outerSign || (isPercentFirst && !innerSign)) return { bare: inside, asides: [...asides, 'percentage'] }
  const hasDecimals = (number: string): boolean => /[.,·]\d\d?$/.test(number)
  if (innerSign || hasDecimals(inside)) return { bare: outside, asides: [...asides, 'percentage'] }
  return hasDecimals(outside) ? { bare, asides } : { bare: outside, asides: [...asides, 'bracket'] }
}

/** Whether the text is a number under either decimal mark. "2005a" is not: it is more often a year than a count. */
export function isNumeric(text: string): boolean {
  if (text === '' || /^[a-z]/i.test(text)) return false
  if (DIGITS.test(text)) return true
  const { bare, asides } = bareCount(text)
  if (asides.includes('letter') && hasYear(text)) return false
  return parseNumber(bare, '.') !== null || parseNumber(bare, ',') !== null
}

export function holdsNumbers(cells: readonly string[]): boolean {
  return cells.filter(isNumeric).length >= 2
}

export interface Count {
  value: number | null
  /** Completes a sentence about the cell, and says how to fix it. */
  fault?: string
  /** The number, when its only fault is that it is not whole. */
  fraction?: number
}

/** Whether a fraction such as 1.466 would be whole under the other decimal mark. */
export function mayBeThousands(text: string, decimalMark: DecimalMark): boolean {
  return Number.isInteger(parseNumber(text, decimalMark === '.' ? ',' : '.'))
}

export function parseCount(text: string, decimalMark: DecimalMark): Count {
  const { bare } = bareCount(text)
  const value = parseNumber(bare, decimalMark)
  const bad = (fault: string): Count => ({ value: null, fault })
  if (value === null) {
    if (isMissingCount(text)) return { value }
    return bad(`is ${/^[\d., ]+%$/.test(bare) ? 'a percentage, not a count' : 'not a number'}. ${ENTER_OR_BLANK}`)
  }
  if (value < 0) return bad(`is negative. ${ENTER_OR_BLANK}`)
  if (value >= LARGEST_COUNT) return bad('is too large to be a number of people. Correct it.')
  if (Number.isInteger(value)) return { value: Math.abs(value) }
  const otherwise = mayBeThousands(bare, decimalMark)
    ? `If its "${decimalMark}" groups thousands, remove it, or set the option decimal to ${decimalMark === '.' ? 'comma' : 'point'}.`
    : 'Otherwise enter the number of people, with no continuity correction.'
  const fault = `is not a whole number. If it was worked out from a percentage, round it, or set the option roundcounts to y. ${otherwise}`
  return { ...bad(fault), fraction: value }
}
