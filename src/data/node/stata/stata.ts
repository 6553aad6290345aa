/** A Stata data set as a sheet: the variables' names, then each observation as Stata lists it. */
import { InputError } from '../../../common/input-error.ts'
import { LIMITS } from '../../../common/limits.ts'
import { type Entry, note } from '../../../common/log.ts'
import { listed } from '../../../common/wording.ts'
import { MOST_CELLS, tooLarge } from '../../size.ts'
import { decodeText } from '../decode.ts'
import type { Content } from '../formats.ts'
import { readSections, type StataFile, type Variable } from './sections.ts'

/** By size in bytes: the code for "."; those for .a to .z follow it. */
const FIRST_MISSING: Record<'integer' | 'real', Record<number, number>> = {
  integer: { 1: 101, 2: 32_741, 4: 2_147_483_621 },
  real: { 4: 2 ** 127, 8: 2 ** 1023 },
}
/** How many of a reference's eight bytes number the variable; the rest number the observation. */
const VARIABLE_BYTES: Record<number, number> = { 117: 4, 118: 2, 119: 3 }
const EPOCH = Date.UTC(1960, 0, 1)
const DAY = 86_400_000
const PERIODS_A_YEAR: Record<string, number> = { w: 52, m: 12, q: 4, h: 2 }
const NOT_ASCII = /[\x80-\xff]/

/** Dates are counted from 1960. Null if the format is not a date's. */
function dateText(value: number, format: string): string | null {
  const unit = /^%-?(?:t([cCdwmqh])|d)/.exec(format)
  if (!unit) return null
  const letter = unit[1]?.toLowerCase() ?? 'd'
  const periods = PERIODS_A_YEAR[letter]
  if (periods) {
    const years = Math.floor(value / periods)
    return `${1960 + years}${letter}${Math.floor(value - years * periods) + 1}`
  }
  const date = new Date(EPOCH + value * (letter === 'd' ? DAY : 1))
  return Number.isNaN(date.getTime()) ? null : date.toISOString().slice(0, 10)
}

/** The shortest decimal that is this float: 0.1, and not 0.10000000149. */
function floatText(value: number): string {
  const shortest = [6, 7, 8].map((digits) => Number(value.toPrecision(digits))).find((it) => Math.fround(it) === value)
  return String(Number.isInteger(value) ? value : (shortest ?? Number(value.toPrecision(9))))
}

function nextCell(
  { data, release, longStrings, valueLabels }: StataFile,
  { type, size, format, labels }: Variable,
): string {
  if (type === 'text') return data.text(size)
  if (type === 'reference') {
    const key = `${data.unsigned(VARIABLE_BYTES[release])} ${data.unsigned(size - VARIABLE_BYTES[release])}`
    const text = key === '0 0' ? '' : longStrings.get(key)
    if (text === undefined) throw new RangeError('A long string is missing.')
    return text
  }
  const value = type === 'integer' ? data.signed(size) : data.real(size)
  if (!Number.isFinite(value) || value >= FIRST_MISSING[type][size]) return ''
  const plain = type === 'real' && size === 4 ? floatText(value) : String(Number(value.toPrecision(15)))
  return valueLabels.get(labels)?.get(value) || (dateText(value, format) ?? plain)
}

function cellsOf(file: StataFile, name: string): string[][] {
  const { variables, observations } = file
  if (variables.length * observations > MOST_CELLS) throw tooLarge(name, MOST_CELLS, 'cells')
  // One long string or label can be the value of any number of cells.
  let characters = 0
  const readCell = (variable: Variable): string => {
    const text = nextCell(file, variable)
    characters += text.length
    if (characters > LIMITS.unzippedBytes) throw tooLarge(name, LIMITS.unzippedBytes, 'characters')
    return text
  }
  return [
    variables.map((variable) => variable.name),
    ...Array.from({ length: observations }, () => variables.map(readCell)),
  ]
}

/** Changes `cells`. From release 118 text is UTF-8, unless it came unconverted from an older file, which names no encoding. */
function decodeCells(cells: string[][], name: string, encoding?: string): Entry[] {
  const encoded = [...new Set(cells.flatMap((row) => row.filter((cell) => NOT_ASCII.test(cell))))]
  // All are decoded together, since one name alone seldom shows its code page.
  const lines = encoded.map((cell) => cell.replaceAll('\n', ' ').replaceAll('\0', ''))
  const { text, log } = decodeText(Buffer.from(`\n${lines.join('\n')}`, 'latin1'), name, encoding)
  const decoded = text.split('\n').slice(1)
  const byBytes = new Map(encoded.map((cell, at) => [cell, decoded[at] ?? cell]))
  for (const row of cells) row.forEach((cell, column) => (row[column] = byBytes.get(cell) ?? cell))
  return log
}

export function readStata(bytes: Buffer, name: string, encoding?: string): Content {
  try {
    const file = readSections(bytes, name)
    const cells = cellsOf(file, name)
    const log = decodeCells(cells, name, encoding)
    const labelled = cells[0].filter((_, column) => file.valueLabels.has(file.variables[column].labels))
    if (labelled.length > 0)
      log.push(note('value-labels', `Value labels were read in place of the codes of ${listed(labelled)}.`))
    return { kind: 'stata', sheets: [{ name, cells }], decimalMark: '.', log }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    const cure = 'In Stata, save it again, or save it as CSV (export delimited data.csv), and open that.'
    throw new InputError('damaged-file', `${name} is a Stata data set, but is damaged or incomplete. ${cure}`, {
      cause: error,
    })
  }
}
