const PLAIN = /^[\x20-\x7e]*$/
// eslint-disable-next-line no-control-regex -- a terminal's colour codes begin with the escape character
const COLOUR_CODE = /\x1b\[[\d;]{0,20}m/g
const ODD_SPACE = /[\t\n\r\p{Zl}\p{Zp}]+|\p{Zs}/gu
const INVISIBLE = /[\p{Cc}\p{Cs}\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ufffe\uffff]/gu

/** Struck text is kept with this stroke after each letter and digit, so that the mark follows its cell through any edit. */
export const STROKE = '\u0336'
const UNSTRUCK = /[\p{L}\p{N}](?!\p{M}{0,5}\u0336)/u

export function struck(text: string): string {
  return text.replace(/[\p{L}\p{N}]\p{M}{0,4}/gu, `$&${STROKE}`)
}

/** Whether the whole cell is struck through. */
export function isStruck(cell: string): boolean {
  return cell.includes(STROKE) && !UNSTRUCK.test(cell)
}

export function unstruck(cell: string): string {
  return isStruck(cell) ? cell.replaceAll(STROKE, '') : cell
}

/** A cell as a person sees it, so that labels that look the same are the same. */
export function cleanText(cell: string): string {
  if (PLAIN.test(cell)) return cell.trim()
  return unstruck(cell).replace(COLOUR_CODE, '').replace(ODD_SPACE, ' ').replace(INVISIBLE, '').normalize('NFC').trim()
}

/** Lower-case letters and digits only: "Study ID", "study_id" and "StudyID" have one key. */
export function keyOf(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
}

export function hasLetter(text: string): boolean {
  return /\p{L}/u.test(text)
}

export function hasYear(text: string): boolean {
  return /(?<!\d)(19|20)\d\d(?!\d)/.test(text)
}

/** A year among a few words, as in "Alder et al. 2011". */
export function isDatedName(text: string): boolean {
  return hasYear(text) && text.split(' ').length <= 6
}

/** A piece of a line that is drawn across a table. */
export function isRule(text: string): boolean {
  return /^[-=_:+ ]*$/.test(text)
}

export function isBlankRow(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '')
}

/** Whether over half of the non-blank values pass the test. */
export function mostly(values: readonly string[], test: (value: string) => boolean): boolean {
  const filled = values.filter((value) => value !== '')
  return filled.filter(test).length * 2 > filled.length
}

/** A merged cell is saved once, with blanks after it: each text stands for the blank ones that follow. */
export function filledOn(texts: readonly string[], length = texts.length): string[] {
  let last = ''
  return Array.from({ length }, (_, at) => (last = texts[at] || last))
}
