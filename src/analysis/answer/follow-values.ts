/** The options that name a column's values, as they must read once those values are spelt differently. */
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import { recordKey } from '../../data/row-identity.ts'
import type { StudyTable } from '../../data/table.ts'
import { columnIndex, findValue } from '../selection/columns.ts'
import { type Condition, conditionOn, readCondition } from '../selection/conditions.ts'
import { type PlannedLevel, readLevel, toRules } from '../selection/levels.ts'

export const VALUE_OPTIONS = ['test', 'only', 'excludeif', 'covariate', 'cvcuts', 'cvlevels', 'cvref']

export type Lists = Record<string, string[]>

export interface ValuesAnchor {
  /** The options, as the user set them. */
  given: Lists
  /** What each condition meant then, by its text. */
  conditions: Record<string, Condition | null>
  /** For each column that the options name, each row's value then. */
  columns: Record<string, Record<string, string>>
}

/** What has become of a column's values. */
interface Fate {
  /** The value as the data spelt it then. */
  find: (text: string) => string | null
  isGone: (value: string) => boolean
  /** The one value that its rows have now, if it has gone. */
  movedTo: (value: string) => string | undefined
  /** The same, if no row of another value has that. */
  renamed: (value: string) => string | undefined
}

function fateOf(then: Record<string, string> | undefined, table: StudyTable, column: number): Fate | null {
  if (!then || column < 0) return null
  const values = [...new Set(Object.values(then))]
  const known = table.records.filter((record) => recordKey(record) in then)
  const byOld = groupBy(known, (record) => then[recordKey(record)])
  const present = new Set(table.records.map((record) => record.values[column]))
  const isGone = (value: string): boolean => !present.has(value)
  function movedTo(value: string): string | undefined {
    const [now, ...more] = new Set(byOld.get(value)?.map((record) => record.values[column]))
    return isGone(value) && now && more.length === 0 ? now : undefined
  }
  function renamed(value: string): string | undefined {
    const now = movedTo(value)
    return known.some((record) => record.values[column] === now && then?.[recordKey(record)] !== value)
      ? undefined
      : now
  }
  return { find: (text) => findValue(text.trim(), values, table.decimalMark), isGone, movedTo, renamed }
}

/** Null for one that is refused, and for a comparison with a number, which names no value. */
function conditionIn(table: StudyTable, text: string): Condition | null {
  try {
    const { column, sign, values } = readCondition(table, 'only', text)
    return sign === '=' || sign === '!=' ? { column, sign, values } : null
  } catch (error) {
    if (error instanceof InputError) return null
    throw error
  }
}

export function anchorValues(given: Lists, table: StudyTable): ValuesAnchor {
  const conditions = [...given.only, ...given.excludeif].map((text) => [text, conditionIn(table, text)] as const)
  const names = [...given.covariate, ...conditions.flatMap(([, condition]) => condition?.column ?? [])]
  const used = [...given.test.map(() => table.testColumn ?? -1), ...names.map((name) => columnIndex(table, name))]
  const valuesIn = (column: number): Record<string, string> =>
    Object.fromEntries(table.records.map((record) => [recordKey(record), record.values[column]]))
  const columns = used.filter((at) => at >= 0).map((at) => [table.columns[at], valuesIn(at)])
  return { given, conditions: Object.fromEntries(conditions), columns: Object.fromEntries(columns) }
}

/** A value that has gone leaves its level. A level that is named after its values is named after them again. */
function followLevels({ cvlevels, cvref }: Lists, fate: Fate): Lists {
  const follow = ({ name, members }: PlannedLevel): PlannedLevel => {
    const now = members.flatMap((member) => fate.renamed(member) ?? (fate.isGone(member) ? [] : member))
    return { name: name === members.join(' or ') ? now.join(' or ') : (fate.renamed(name) ?? name), members: now }
  }
  const before = cvlevels.map((rule) => readLevel(rule, fate.find))
  const after = before.map((level) => level && follow(level))
  const rules = after.flatMap((level, at) => {
    if (!level || JSON.stringify(level) === JSON.stringify(before[at])) return cvlevels[at]
    return level.members.length > 0 ? toRules([level]) : []
  })
  const reference = (given: string): string => {
    const own = after[before.findIndex((level) => level?.name.toLowerCase() === given.trim().toLowerCase())]
    if (own?.members.length) return own.name
    const value = fate.movedTo(fate.find(given) ?? '')
    return value === undefined ? given : (after.find((level) => level?.members.includes(value))?.name ?? value)
  }
  return { cvlevels: rules, cvref: cvref.map(reference) }
}

/** What cannot be followed for certain stays as it was, and the wizard then asks for it to be put right. */
export function followValues({ given, conditions, columns }: ValuesAnchor, table: StudyTable): Lists {
  const fateIn = (column: number): Fate | null => fateOf(columns[table.columns[column]], table, column)

  function condition(text: string, leavesOut: boolean): string[] {
    const then = conditions[text]
    const column = then ? table.columns.indexOf(then.column) : -1
    const fate = fateIn(column)
    if (!then || !fate || !then.values.some(fate.isGone)) return [text]
    // A value that no row has leaves nothing out.
    const isIdle = (value: string): boolean => leavesOut && then.sign === '=' && fate.isGone(value)
    const now = then.values.flatMap((value) => fate.renamed(value) ?? (isIdle(value) ? [] : value))
    if (now.some(fate.isGone)) return [text]
    return now.length > 0 ? [conditionOn(table, column, now, then.sign)] : []
  }

  const tests = fateIn(table.testColumn ?? -1)
  const levels =
    given.covariate.length > 0 && given.cvcuts.length === 0 && fateIn(columnIndex(table, given.covariate[0]))
  return {
    ...given,
    test: given.test.map((name) => tests?.renamed(tests.find(name) ?? '') ?? name),
    only: given.only.flatMap((rule) => condition(rule, false)),
    excludeif: given.excludeif.flatMap((rule) => condition(rule, true)),
    ...(levels && followLevels(given, levels)),
  }
}
