/** The covariate's levels as the user wants them: cut from a number (cvcuts), then renamed, merged and ordered (cvlevels). */
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import { nearest } from '../../common/nearest.ts'
import { listed } from '../../common/wording.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import type { StudyTable } from '../../data/table.ts'
import type { Options } from '../options/spec.ts'
import { distinctValues, findValue, readPieces } from './columns.ts'

export interface PlannedLevel {
  name: string
  /** The values, or the groups of a cut number, that it is made of. */
  members: string[]
}

export interface LevelPlan {
  /** In their order. */
  levels: PlannedLevel[]
  /** A value in the data; or its group, if the covariate is cut. */
  memberOf: (value: string) => string
  /** The level of a value in the data. */
  levelOf: (value: string) => string
}

type LevelOptions = Pick<Options, 'cvcuts' | 'cvlevels'>

export function changesLevels({ cvtype, cvcuts, cvlevels }: Options): boolean {
  return cvtype === 'cat' && (cvcuts !== null || cvlevels.length > 0)
}

/** A value at a cut belongs to the group above it. */
function groupNames(cuts: readonly number[]): string[] {
  const between = cuts.slice(1).map((cut, at) => `${cuts[at]} to under ${cut}`)
  return [`under ${cuts[0]}`, ...between, `${cuts.at(-1)} or more`]
}

/** The value that a text names, if any. */
export type FindValue = (text: string) => string | null

/** "VALUE", or "NAME=VALUE|VALUE". Names and values such as ">=5" have the sign too, so the data decide where it splits. */
export function readLevel(rule: string, find: FindValue): PlannedLevel | null {
  const whole = find(rule)
  if (whole !== null) return { name: whole, members: [whole] }
  for (const { index } of rule.matchAll(/(?<=.)=/g)) {
    const { found, unknown } = readPieces(rule.slice(index + 1).split('|'), (text) => [find(text) ?? []].flat())
    if (unknown === undefined) return { name: rule.slice(0, index).trim(), members: found }
  }
  return null
}

function refuseRule(rule: string, values: string[], name: string, find: FindValue): never {
  const pieces = rule
    .slice(rule.indexOf('=') + 1)
    .split('|')
    .map((piece) => piece.trim())
  const unknown = pieces.find((piece) => find(piece) === null)
  const fault =
    unknown === undefined
      ? 'needs the form NAME=LEVEL|LEVEL.'
      : `names "${unknown}", which is not a level of "${name}". The nearest is "${nearest(unknown, values)}"; its levels are ${listed(values)}.`
  throw new InputError('bad-levels', `cvlevels="${rule}" ${fault}`)
}

/** The reverse of reading them. */
export function toRules(levels: readonly PlannedLevel[]): string[] {
  return levels.map(({ name, members }) =>
    members.length === 1 && members[0] === name ? name : `${name}=${members.join('|')}`,
  )
}

/** The rules are checked against the whole table, so that leaving a study out cannot make them wrong. */
export function planLevels(table: StudyTable, column: number, { cvcuts, cvlevels }: LevelOptions): LevelPlan {
  const { decimalMark } = table
  const values = cvcuts ? groupNames(cvcuts) : distinctValues(table, column)
  const find: FindValue = (text) => findValue(text, values, decimalMark)
  const nameOf = new Map<string, string>()
  for (const rule of cvlevels) {
    const { name, members } = readLevel(rule, find) ?? refuseRule(rule, values, table.columns[column], find)
    for (const member of members) {
      const earlier = nameOf.get(member) ?? name
      if (earlier !== name) {
        throw new InputError(
          'bad-levels',
          `cvlevels puts "${member}" in both "${earlier}" and "${name}". Keep it in one.`,
        )
      }
      nameOf.set(member, name)
    }
  }
  for (const value of values) if (!nameOf.has(value)) nameOf.set(value, value)
  const levels = [...groupBy([...nameOf], ([, name]) => name)].map(([name, own]) => ({
    name,
    members: own.map(([member]) => member),
  }))
  const memberOf = (value: string): string => {
    const number = cvcuts && parseNumber(value, decimalMark)
    return cvcuts && number !== null ? values[cvcuts.filter((cut) => cut <= number).length] : value
  }
  return { levels, memberOf, levelOf: (value) => nameOf.get(memberOf(value)) ?? value }
}
