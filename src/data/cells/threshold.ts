/** A test's threshold as people type it: "≥0.5 ng/mL", "15 U/mL", "3 or more", "1:10". */
import type { DecimalMark } from '../table.ts'
import { parseNumber, toAscii, withoutFootnoteMark } from './numbers.ts'

export interface TypedThreshold {
  /** A titre of 1:10 is 10. */
  value: number
  /** As it was typed, or `TITRE`. */
  unit: string | null
  /** The side that its sign calls positive. */
  positive: 'high' | 'low' | null
}

export const TITRE = 'titre'

const LONGEST = 60
const NAME = /^(test|cut[ -]?(off|point)|threshold|tit(re|er))( of|:)? ?/i
const SIGNS = {
  high: /^(=?>[=/]*|[≥⩾≧＞]|above|over|at least|(more|greater) than) ?| ?(\+|(or|and) (more|above|over|higher|greater))$/i,
  low: /^(=?<[=/]*|[≤⩽≦＜]|below|under|at most|less than) ?| (or|and) (less|below|under|lower|fewer)$/i,
}
/** 1/2 and 1/3 are more often the two scores that a cut-off lies between. */
const AS_TITRE = /^1 ?(?::|\/(?! ?[23]$)) ?([\d.,]+)$/
const NUMBER_AND_UNIT = /^=? ?([+-]?[\d.,·]*\d(?:[ '’]\d{3})*(?:e[+-]?\d+)?) ?(.*)$/i
/** A second number, as in "5 to 10" or "10 men, 12 women", is no unit; that in "mL/min/1.73 m2" is part of one. */
const UNIT =
  /^(?!(?:to|or|and)\b)(?:[x×*] ?10\S*|[\p{L}%‰°]|\/(?=\D|\d+ ?\p{L}))(?!.*[ (,;<>≤≥=–][\d.]+(?![\d.]* ?\p{L}*\/))/iu

/** Null unless the text is one threshold. A number that the decimal mark cannot explain is read with the other mark. */
export function parseThreshold(text: string, decimalMark: DecimalMark = '.'): TypedThreshold | null {
  if (text.length > LONGEST) return null
  const signed = toAscii(withoutFootnoteMark(text.trim())).replace(NAME, '')
  const positive = (['high', 'low'] as const).find((side) => SIGNS[side].test(signed)) ?? null
  const bare = positive ? signed.replace(SIGNS[positive], '') : signed
  const titre = AS_TITRE.exec(bare)?.[1]
  const [, number = '', rest = ''] = titre ? [bare, titre, TITRE] : (NUMBER_AND_UNIT.exec(bare) ?? [])
  const digits = number.replace('·', '.')
  const value = parseNumber(digits, decimalMark) ?? parseNumber(digits, ',')
  const unit = rest.replace(/^[([](.*)[)\]]$/, '$1')
  return value !== null && (unit === '' || UNIT.test(unit)) ? { value, unit: unit || null, positive } : null
}

/** A column's thresholds. Beside "0,5 ng/mL", "1,250 ng/mL" is a little over one. */
export function parseThresholds(texts: readonly string[], decimalMark: DecimalMark): (TypedThreshold | null)[] {
  const hasDecimalComma = texts.some((text) => /(^|\D)0,\d|\d,\d\d?(?!\d)/.test(text) && parseThreshold(text))
  return texts.map((text) => parseThreshold(text, hasDecimalComma ? ',' : decimalMark))
}

/** "mg/L" of "Cut-off (mg/L)". Brackets hold remarks too, so only what can be nothing but a unit is taken. */
export function unitInHeading(heading: string): string | null {
  return /[([,;] ?(\p{L}{1,5}\/[\p{L}\d]{1,5}|%|[cm]m|kPa|mmHg|°[CF])[)\]]?$/u.exec(heading)?.[1] ?? null
}

/** Units that differ only in case, spacing or the way of writing "micro" have one key. */
export function unitKey(unit: string): string {
  return unit
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/[µμ]|mc(?=g)/g, 'u')
}

/** "15 ng/mL", "15%" or "1:15". */
export function withUnit(number: string | number, unit: string | null | undefined): string {
  if (!unit) return String(number)
  return unit === TITRE ? `1:${number}` : `${number}${/^[%‰°/]/.test(unit) ? '' : ' '}${unit}`
}
