import type { DecimalMark } from '../table.ts'
import { cleanText } from './text.ts'

const MISSING = /^(n\.?\/?[ar]\.?|nan|null|<na>|[-‐‑‒–—−]{0,3}|\.|#(n\/a|n\/?[dv]|[^\s#]{3,14}[!?]))$/i
const COUNT_NOT_GIVEN = /^(not (reported|available|applicable|stated|given)|missing|unknown|n\.?[ds]\.?|\?|…|\.\.\.?)$/i
const FOOTNOTE_MARK = /(?<=\d) ?[*†‡§¶\u02b0-\u02b8\u02e1-\u02e3\u1d43-\u1d5b\u1d9c\u1da0]{1,3}$/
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
function toAscii(text: string): string {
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

/** Whether the text is a number under either decimal mark. */
export function isNumeric(text: string): boolean {
  if (text === '' || /^[a-z]/i.test(text)) return false
  if (DIGITS.test(text)) return true
  const bare = withoutFootnoteMark(text)
  return parseNumber(bare, '.') !== null || parseNumber(bare, ',') !== null
}

export function holdsNumbers(cells: readonly string[]): boolean {
  return cells.filter(isNumeric).length >= 2
}

/** `fault` completes a sentence about the cell, and says how to fix it. */
export interface Count {
  value: number | null
  fault?: string
}

export function parseCount(text: string, decimalMark: DecimalMark): Count {
  const value = parseNumber(withoutFootnoteMark(text), decimalMark)
  const bad = (fault: string): Count => ({ value: null, fault })
  if (value === null) {
    if (isMissingCount(text)) return { value }
    return bad(`is not a number. ${ENTER_OR_BLANK}`)
  }
  if (value < 0) return bad(`is negative. ${ENTER_OR_BLANK}`)
  if (value >= LARGEST_COUNT) return bad('is too large to be a number of people. Correct it.')
  if (Number.isInteger(value)) return { value: Math.abs(value) }
  if (Number.isInteger(parseNumber(text, decimalMark === '.' ? ',' : '.'))) {
    return bad(
      `is not a whole number. If its "${decimalMark}" groups thousands, remove it, or set the option decimal to ${decimalMark === '.' ? 'comma' : 'point'}.`,
    )
  }
  return bad(
    'is not a whole number. Enter the number of people, with no continuity correction; round a count that was worked out from a percentage.',
  )
}
