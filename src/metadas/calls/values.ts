/** Reads the value of an option or a %let, as SAS's macro processor does. */
import { nearest } from '../../common/nearest.ts'
import type { Scanner } from './scanner.ts'

/** By lower-case name. A value keeps its quotes, as in SAS. */
export type Variables = Map<string, Value>

export interface Value {
  /** Without the quotes around it. */
  text: string
  /** As it stands where it is put into other text. */
  written: string
}

/** Each %let can double the last, so length is the only bound. */
const LONGEST_VALUE = 65_534
/** Word and the guide's PDF curl the quotes, either way. */
const CLOSING_QUOTES: Record<string, RegExp> = {
  "'": /'/y,
  '"': /"/y,
  '‘': /[‘’]/y,
  '’': /[‘’]/y,
  '“': /[“”]/y,
  '”': /[“”]/y,
}
const QUOTING_FUNCTION = /%(nr)?(?:str|b?quote|unquote)\s*\(/iy
const DEEPEST_FUNCTION = 20

function takeVariable(scanner: Scanner, variables: Variables): Value | null {
  const match = scanner.peek(/&([a-z_]\w*)\.?/iy)
  if (!match) return null
  const value = variables.get(match[1].toLowerCase())
  // SAS too leaves the "&D" of "R&D" as it is.
  if (!value && scanner.follows(/\w/)) return null
  if (!value) {
    const hint = variables.size > 0 ? ` The nearest is &${nearest(match[1], [...variables.keys()])}.` : ''
    throw scanner.error(`&${match[1]} has no value: no %let before this line sets it.${hint}`)
  }
  scanner.take(/&\w+\.?/y)
  return value
}

function checkedLength(text: string, scanner: Scanner): string {
  if (text.length > LONGEST_VALUE) throw scanner.error('A value is too long. Is a quote or a parenthesis left open?')
  return text
}

/** A doubled quote stands for one. Variables are replaced only between double quotes. */
function takeQuoted(scanner: Scanner, variables: Variables): Value | null {
  const opening = scanner.peek(/['"‘’“”]/y)?.[0]
  if (!opening) return null
  const { line } = scanner
  scanner.next()
  const closing = CLOSING_QUOTES[opening]
  const isDouble = '"“”'.includes(opening)
  let text = ''
  for (;;) {
    if (scanner.isAtEnd) throw scanner.error(`The quote ${opening} that opens here is never closed.`, line)
    if (scanner.take(closing) && !scanner.peek(closing)) break
    text = checkedLength(
      text + ((isDouble ? takeVariable(scanner, variables)?.written : null) ?? scanner.next()),
      scanner,
    )
  }
  // 'Study ID'n is SAS's way to write a name with spaces.
  scanner.take(/n(?!\w)/iy)
  return { text, written: opening + text + opening }
}

/** What a comment, an escape, a function or a variable here stands for; null at plain text. */
function takeMarkup(scanner: Scanner, variables: Variables, masks: string[]): string | null {
  if (scanner.skipComment()) return ' '
  const escape = masks.length > 0 ? scanner.take(/%(['"()%])/y) : null
  if (escape) return escape[1]
  if (masks.includes('nr')) return null
  return takeFunction(scanner, variables, masks) ?? takeVariable(scanner, variables)?.written ?? null
}

/** Text up to one of `ends` outside parentheses. `masks` has an item for each function that we are in: "nr" for %nrstr. */
function takeBare(scanner: Scanner, variables: Variables, ends: RegExp, masks: string[]): string {
  let text = ''
  let depth = 0
  while (!scanner.isAtEnd && (depth > 0 || !scanner.peek(ends))) {
    const expanded = takeMarkup(scanner, variables, masks)
    const character = expanded === null ? scanner.next() : ''
    if (character === '(') depth++
    if (character === ')') depth = Math.max(depth - 1, 0)
    text = checkedLength(text + (expanded ?? character), scanner)
  }
  return text
}

function takeFunction(scanner: Scanner, variables: Variables, masks: string[]): string | null {
  const { line } = scanner
  const quoting = scanner.take(QUOTING_FUNCTION)
  if (!quoting) {
    const other = scanner.peek(/%[a-z]\w*(?=\()/iy)
    if (other)
      throw scanner.error(`The macro function ${other[0]} is not supported. Write out the value that it gives.`)
    return null
  }
  if (masks.length === DEEPEST_FUNCTION) throw scanner.error('Macro functions are nested too deeply.')
  const text = takeBare(scanner, variables, /\)/y, [...masks, quoting[1]?.toLowerCase() ?? ''])
  if (!scanner.take(/\)/y)) throw scanner.error(`${quoting[0]} is never closed with a parenthesis.`, line)
  return text
}

/** A line break inside a value is where a long line was wrapped. */
export function onOneLine(text: string): string {
  return text
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ')
}

/** A quote counts only at the start, so that the apostrophe of a bare "Crohn's disease" is text. */
export function takeValue(scanner: Scanner, variables: Variables, ends: RegExp): Value {
  scanner.skipSpace()
  const first = takeQuoted(scanner, variables) ?? takeVariable(scanner, variables) ?? { text: '', written: '' }
  const rest = takeBare(scanner, variables, ends, [])
  const written = onOneLine(checkedLength(first.written + rest, scanner))
  return { text: rest.trim() === '' ? onOneLine(first.text) : written, written }
}
