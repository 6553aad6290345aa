/** The conditions of `only` and `excludeif`: COLUMN=A|B, COLUMN!=A|B, or <, <=, > or >= and a number. */
import { InputError } from '../../common/input-error.ts'
import { findLabel, nearest } from '../../common/nearest.ts'
import { listed } from '../../common/wording.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import { parseThreshold, unitKey } from '../../data/cells/threshold.ts'
import { isThresholdHeader } from '../../data/layout/label-columns.ts'
import { labelKey } from '../../data/records/spellings.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { CONDITION_FORMS } from '../options/data.ts'
import { distinctValues, readPieces, requireColumn } from './columns.ts'
import { knownValues } from './known-values.ts'

const COMPARISONS = {
  '<': (value: number, limit: number) => value < limit,
  '<=': (value: number, limit: number) => value <= limit,
  '>': (value: number, limit: number) => value > limit,
  '>=': (value: number, limit: number) => value >= limit,
}

export type Sign = '=' | '!=' | keyof typeof COMPARISONS

export interface Condition {
  column: string
  sign: Sign
  values: string[]
}

/** A condition as one table has it. */
export interface Rule extends Condition {
  /** Of the column. */
  index: number
  /** In the table's spelling, and such that `splitCondition` reads it without the table. */
  text: string
  meets(record: StudyRecord): boolean
  /** The column's values that a comparison could not read as numbers. */
  notNumbers: string[]
}

const SIGN = /!=|<=|>=|[=<>]/g
const IN_QUOTES = /^"((?:[^"]|"")*)"$/
const QUOTED_NAME = /^\s*"(?:[^"]|"")*"/
const PIECE = /\s*"(?:[^"]|"")*"\s*(?=\||$)|[^|]+/g
/** What other languages put beside "=", as in ~=, ^=, == and <>. */
const OTHER_SIGNS = /^[~^¬!<>=]+|[~^¬!<>=]+$/

export function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`
}

export function unquoted(text: string): string {
  return IN_QUOTES.exec(text)?.[1].replaceAll('""', '"') ?? text
}

/** Each way of cutting the text at a sign, from the left. */
function cutsOf(text: string): { name: string; sign: Sign; rest: string }[] {
  const start = QUOTED_NAME.exec(text)?.[0].length ?? 0
  return [...text.matchAll(SIGN)]
    .filter(({ index }) => index >= start)
    .map(({ 0: sign, index }) => ({
      name: text.slice(0, index).trim(),
      sign: sign as Sign,
      rest: text.slice(index + sign.length).trim(),
    }))
}

/** Without the data, so at the first sign and at every bar that is not in quotes. */
export function splitCondition(text: string): Condition {
  const [{ name, sign, rest } = { name: text, sign: '=' as const, rest: '' }] = cutsOf(text)
  return { column: unquoted(name), sign, values: (rest.match(PIECE) ?? []).map((piece) => unquoted(piece.trim())) }
}

/** The values that the user means. 15 is also "15.0", and "15 U/mL" if that is a cut-off or there is no plain 15. */
function valuesMeant(wanted: string, index: number, table: StudyTable): string[] {
  const { decimalMark } = table
  const name = table.columns[index]
  const known = knownValues(table, index)
  const number = parseNumber(wanted, '.') ?? parseNumber(wanted, decimalMark)
  const same = known.like(wanted, number)
  if (same.length > 0 && !isThresholdHeader(name)) return same
  const cutOff = number === null ? parseThreshold(wanted, decimalMark) : { value: number, unit: null }
  if (!cutOff || numberIn(wanted, name, table) === null) return same
  return known.all.filter((value) => {
    const own = numberIn(value, name, table) === null ? null : parseThreshold(value, decimalMark)
    const isInUnit = !cutOff.unit || !own?.unit || unitKey(own.unit) === unitKey(cutOff.unit)
    return same.includes(value) || (own?.value === cutOff.value && isInUnit)
  })
}

function valuesListed(rest: string, index: number, table: StudyTable, option: string): string[] {
  const name = table.columns[index]
  const { all: values, mostBars } = knownValues(table, index)
  const meant = (piece: string): string[] => {
    const exact = unquoted(piece)
    return exact !== piece && values.includes(exact) ? [exact] : valuesMeant(piece, index, table)
  }
  const { found, unknown } = readPieces(rest.match(PIECE) ?? [''], meant, mostBars)
  if (unknown === undefined) return [...new Set(found)]
  const wanted = unquoted(unknown)
  const hint = values.length > 0 ? `Its values are ${listed(values)}.` : 'That column is empty.'
  const closest = values.length > 10 ? ` The nearest is "${nearest(wanted, values)}".` : ''
  const message = `No row of ${table.source} has "${wanted}" in the column "${name}", which ${option} asks for. ${hint}${closest}`
  throw new InputError('unknown-value', message)
}

/** Null unless the cell is a number, with or without a unit. A sign is part of a cut-off, but "<5" is no age. */
export function numberIn(cell: string, column: string, { decimalMark }: StudyTable): number | null {
  const read = parseThreshold(cell, decimalMark)
  return parseNumber(cell, decimalMark) ?? (read && (!read.positive || isThresholdHeader(column)) ? read.value : null)
}

function written({ column, sign, values }: Condition, isQuoted: boolean): string {
  const name = /[=<>!~^¬";]/.test(column) ? inQuotes(column) : column
  return name + sign + values.map((value) => (isQuoted || /[|";]/.test(value) ? inQuotes(value) : value)).join('|')
}

/** The condition that the rows with just these values meet, or with `!=` all other rows. It is safe for any text. */
export function conditionOn(table: StudyTable, index: number, values: readonly string[], sign: Sign = '='): string {
  const condition = { column: table.columns[index], sign, values: [...values] }
  const isPlain =
    sign in COMPARISONS ||
    (knownValues(table, index).mostBars === 0 &&
      values.every((value) => valuesMeant(value, index, table).every((own) => values.includes(own))))
  return written(condition, !isPlain)
}

/** Throws an InputError that names `option`, unless the column and every value are in the table. */
export function readCondition(table: StudyTable, option: string, text: string): Rule {
  const refuse = (fault: string): never => {
    throw new InputError('bad-condition', `${option}="${text}" ${fault}`)
  }
  const cuts = cutsOf(text)
  const named = cuts.findLast(({ name }) => name !== '' && findLabel(unquoted(name), table.columns) >= 0)
  const { name, sign, rest } = named ?? cuts[0] ?? refuse(CONDITION_FORMS)
  const refuseSign = (whole: string): never =>
    refuse(`has the sign "${whole}", which is not known. It ${CONDITION_FORMS}`)
  const before = named ? undefined : OTHER_SIGNS.exec(name)?.[0]
  if (before) refuseSign(before + sign)
  const index = requireColumn(table, option, unquoted(name))
  const column = table.columns[index]
  const after = /^[~^¬!<>=]+/.exec(rest)?.[0]
  if (after && (sign in COMPARISONS || !knownValues(table, index).all.some((value) => value.startsWith(after))))
    refuseSign(sign + after)

  if (sign === '=' || sign === '!=') {
    const values = valuesListed(rest, index, table, option)
    const wanted = new Set(values)
    const meets = (record: StudyRecord): boolean => wanted.has(record.values[index]) === (sign === '=')
    return { column, index, sign, values, text: conditionOn(table, index, values, sign), meets, notNumbers: [] }
  }
  const limit =
    parseNumber(rest, '.') ??
    numberIn(rest, column, table) ??
    refuse(`needs a number after ${sign}; "${rest}" is not one.`)
  const all = distinctValues(table, index)
  const numbers = new Map(all.map((value) => [value, numberIn(value, column, table)]))
  // A category that is written as the condition itself, such as "<5", meets it.
  const isSpelled = (value: string): boolean => labelKey(value) === labelKey(sign + rest)
  const notNumbers = all.filter((value) => numbers.get(value) === null && !isSpelled(value))
  if (notNumbers.length === all.length) {
    refuse(`compares numbers, and the column "${column}" of ${table.source} has none. Its values are ${listed(all)}.`)
  }
  const meets = ({ values }: StudyRecord): boolean => {
    const number = numbers.get(values[index]) ?? null
    return number === null ? isSpelled(values[index]) : COMPARISONS[sign](number, limit)
  }
  const condition = { column, sign, values: [rest] }
  return { ...condition, index, text: written(condition, false), meets, notNumbers }
}
