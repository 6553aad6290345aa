/** A column is known by its name, so when its heading is changed, whatever names it must change too. */
import { pairRecords } from '../../data/changes.ts'
import type { StudyTable } from '../../data/table.ts'
import type { Anchor } from '../answer/follow-data.ts'
import { isOptionName, OPTION_SPECS } from '../options/options.ts'
import type { OptionValues } from '../options/spec.ts'
import { columnIndex } from '../selection/columns.ts'
import { conditionOn, splitCondition } from '../selection/conditions.ts'

const COLUMN_OF_CONDITION = /^\s*(?:"(?:[^"]|"")*"|.*?)\s*(?=!=|[=<>])/

export interface Renaming {
  column: (name: string) => string
  options: <Values extends OptionValues>(values: Values) => Values
  anchor: (anchor: Anchor) => Anchor
}

/** For each column that has gone, by its index, the one new column that has the same value in every row. */
function successors(then: StudyTable, now: StudyTable): Map<number, number> {
  const onlyIn = (own: StudyTable, other: StudyTable): number[] =>
    own.columns.flatMap((name, at) => (other.columns.includes(name) ? [] : at))
  const [gone, added] = [onlyIn(then, now), onlyIn(now, then)]
  const pairs = gone.length > 0 && added.length > 0 ? [...pairRecords(then, now)] : []
  return new Map(
    (pairs.length > 0 ? gone : []).flatMap((from) => {
      const alike = added.filter((to) => pairs.every(([old, own]) => old.values[from] === own.values[to]))
      return alike.length === 1 ? [[from, alike[0]]] : []
    }),
  )
}

/** Null if no column has been renamed. */
export function renamingOf(then: StudyTable | null, now: StudyTable | null): Renaming | null {
  if (!then || !now) return null
  const moves = successors(then, now)
  if (moves.size === 0) return null
  const placeOf = (name: string): number => moves.get(columnIndex(then, name)) ?? -1
  const column = (name: string): string => now.columns[placeOf(name)] ?? name
  const condition = (text: string): string => {
    const at = placeOf(splitCondition(text).column)
    return at < 0 ? text : text.replace(COLUMN_OF_CONDITION, () => conditionOn(now, at, []).slice(0, -1))
  }
  const options: Renaming['options'] = (values) => {
    const changed = Object.entries(values).flatMap(([name, value]) => {
      const isColumn = name === 'adjust' || (isOptionName(name) && OPTION_SPECS[name].kind === 'column')
      const rename = isColumn ? column : ['only', 'excludeif'].includes(name) && condition
      return rename && value ? [[name, typeof value === 'string' ? rename(value) : value.map(rename)]] : []
    })
    return { ...values, ...Object.fromEntries(changed) }
  }
  const anchor: Renaming['anchor'] = ({ studies, shown, values }) => {
    const conditions = Object.entries(values.conditions).map(([text, meant]) => [
      condition(text),
      meant && { ...meant, column: column(meant.column) },
    ])
    const columns = Object.entries(values.columns).map(([name, rows]) => [column(name), rows])
    const named = { conditions: Object.fromEntries(conditions), columns: Object.fromEntries(columns) }
    return { studies, shown: options(shown), values: { given: options(values.given), ...named } }
  }
  return { column, options, anchor }
}
