import { LIMITS } from '../../common/limits.ts'
import { nearest } from '../../common/nearest.ts'
import { whole } from '../../common/wording.ts'

/** Builders of option values: each turns the user's text into a typed value, or says what is wrong with it. */

export type FieldKind = 'text' | 'column' | 'path' | 'flag' | 'choice' | 'number' | 'numbers' | 'list'

export interface Field<Value> {
  kind: FieldKind
  /** Throws a BadValue. */
  parse(given: string | string[] | undefined): Value
  /** The default as the user would write it; absent when it is empty or depends on the data. */
  default?: string
  /** Each allowed value, in plain words. */
  choices?: Record<string, string>
}

/** Thrown by a parser of option text; the message completes "option=value ...". */
export class BadValue extends Error {}

export function parsed<Value>(kind: FieldKind, parse: (text: string) => Value, fallback: string): Field<Value>
export function parsed<Value>(kind: FieldKind, parse: (text: string) => Value): Field<Value | null>
export function parsed<Value>(kind: FieldKind, parse: (text: string) => Value, fallback?: string): Field<Value | null> {
  const parseOne: Field<Value | null>['parse'] = (given) => {
    if (given !== undefined && typeof given !== 'string') throw new BadValue('takes one value, not several.')
    const text = given?.trim() || fallback
    return text === undefined ? null : parse(text)
  }
  return { kind, parse: parseOne, default: fallback }
}

export function text(kind: 'text' | 'column' | 'path' = 'text'): Field<string | null> {
  return parsed(kind, (value) => value)
}

export function pick<Name extends string>(value: string, names: readonly Name[]): Name {
  const found = names.find((name) => name === value.toLowerCase())
  if (found) return found
  throw new BadValue(`is not allowed. Use one of ${names.join(', ')}; the nearest is "${nearest(value, names)}".`)
}

export function choice<Name extends string>(choices: Record<Name, string>, fallback: NoInfer<Name>): Field<Name> {
  return { ...parsed('choice', (value) => pick(value, Object.keys(choices) as Name[]), fallback), choices }
}

export function optionalChoice<Name extends string>(choices: Record<Name, string>): Field<Name | null> {
  return { ...parsed('choice', (value) => pick(value, Object.keys(choices) as Name[])), choices }
}

export function flag(fallback: 'y' | 'n'): Field<boolean> {
  return parsed(
    'flag',
    (value) => /^y(es)?$/i.test(value) || (!/^no$/i.test(value) && pick(value, ['y', 'n']) === 'y'),
    fallback,
  )
}

/** A repeatable option. */
export function list(parse = (item: string): string => item): Field<string[]> {
  const items = (given: string | string[] = []): string[] => [given].flat().flatMap((item) => item.trim() || [])
  return { kind: 'list', parse: (given) => items(given).map(parse) }
}

export function toNumber(value: string): number {
  const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value) ? Number(value) : NaN
  if (!Number.isFinite(number)) throw new BadValue(`needs a number, with a point for decimals; "${value}" is not one.`)
  return number
}

export function toWholeNumber(value: string, least: number, most: number): number {
  const number = Number(value)
  if (/^\d+$/.test(value) && number >= least && number <= most) return number
  throw new BadValue(`needs a whole number from ${least} to ${whole(most)}; "${value}" is not one.`)
}

export function toProportion(value: string): number {
  const number = toNumber(value)
  if (number > 0 && number < 1) return number
  throw new BadValue(`needs a proportion between 0 and 1, such as 0.05 for 5%; "${value}" is not one.`)
}

/** Each of them once, and no more than a table has room for. */
export function toDistinct(value: string, toOne: (item: string) => number): number[] {
  const values = [...new Set(toItems(value).map(toOne))]
  if (values.length <= LIMITS.covariateLevels) return values
  throw new BadValue(`has over ${LIMITS.covariateLevels} values. Give fewer.`)
}

export function toItems(value: string): string[] {
  const items = value.split(/[\s,]+/).filter(Boolean)
  if (items.length === 0) throw new BadValue('needs at least one value.')
  return items
}
