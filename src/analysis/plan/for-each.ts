/** The analyses of a row with "For each", and perhaps "Against". */
import { type Entry, note, warning } from '../../common/log.ts'
import { nearest } from '../../common/nearest.ts'
import { abridged, counted, listed } from '../../common/wording.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import type { Options, OptionValues } from '../options/spec.ts'
import { columnIndex, distinctValues, findValue } from '../selection/columns.ts'
import { conditionOn } from '../selection/conditions.ts'
import { placesAlike } from '../selection/cut-offs.ts'
import { chooseRecords } from '../selection/filter.ts'
import { PlanMistake } from './mistakes.ts'
import { PLAN_COLUMNS, type PlanRow } from './plan.ts'

export interface Combination {
  key: string[]
  /** Slow for a large table, so not worked out until the analyses have been counted. */
  values(): OptionValues
}

interface Column {
  index: number
  /** For each value, all the ways in which it is written: "15" and "15 U/mL" are one cut-off. The longest is first. */
  spellings: Map<string, string[]>
}

function columnOf(row: PlanRow, table: StudyTable, name: string): Column {
  const index = columnIndex(table, name)
  if (index < 0) {
    const fault = `${table.source} has no column "${name}". The nearest is "${nearest(name, table.columns)}". Part several with ";".`
    throw new PlanMistake(row, PLAN_COLUMNS.forEach, fault)
  }
  const values = distinctValues(table, index).sort((a, b) => b.length - a.length)
  const sets = placesAlike(values, table.columns[index], table.decimalMark).map((own) => own.map((at) => values[at]))
  return { index, spellings: new Map(sets.flatMap((set) => set.map((value) => [value, set]))) }
}

function comparatorOf(row: PlanRow, table: StudyTable, { index, spellings }: Column): string[] | undefined {
  if (!row.against) return undefined
  const values = distinctValues(table, index)
  const found = findValue(row.against, values, table.decimalMark)
  if (found !== null) return spellings.get(found)
  const fault = `No row of ${table.source} has "${row.against}" in the column "${table.columns[index]}". Its values are ${listed(values)}.`
  throw new PlanMistake(row, PLAN_COLUMNS.against, fault)
}

/** What "Against" adds to all of a row's analyses, unless the row says otherwise. */
export function comparisonValues({ against, forEach = [] }: PlanRow): OptionValues {
  return against ? { covariate: forEach[0], pairedonly: 'y' } : {}
}

/** In the order in which they first appear in the file. */
export function combinationsOf(row: PlanRow, table: StudyTable, options: Options, log: Entry[]): Combination[] {
  const columns = (row.forEach ?? []).map((name) => columnOf(row, table, name))
  if (columns.length === 0) return [{ key: [], values: () => ({}) }]
  const comparator = comparatorOf(row, table, columns[0])
  const about = row.name ? `"${row.name}"` : 'The review'
  const setsOf = ({ values }: StudyRecord): string[][] =>
    columns.map(({ index, spellings }) => spellings.get(values[index]) ?? [])

  const records = chooseRecords(table, { ...options, commonest: null }).records
  const blank = new Set(records.filter((record) => setsOf(record).some(({ length }) => length === 0)))
  if (blank.size > 0) {
    const names = listed(columns.map(({ index }) => table.columns[index]))
    const message = `${about} leaves out ${counted(blank.size, 'row')} with a blank in ${names}: ${abridged([...new Set([...blank].map(({ study }) => study))])}.`
    log.push({
      ...warning('missing-group', message, 'Fill in the value to include them.'),
      rows: [...blank].map((each) => each.row),
    })
  }

  const idOf = (sets: string[][]): string => JSON.stringify(sets.map(([value]) => value))
  const all = new Map(
    records.filter((record) => !blank.has(record)).map((record) => [idOf(setsOf(record)), setsOf(record)]),
  )
  const others = [...all.values()].filter(([first]) => first !== comparator)
  const hasComparator = (sets: string[][]): boolean => !comparator || all.has(idOf(sets.with(0, comparator)))
  const alone = others.filter((sets) => !hasComparator(sets)).map((sets) => sets.map(([value]) => value).join(', '))
  if (alone.length > 0)
    log.push(
      note('no-comparator', `${about} has no comparison for ${listed(alone)}: "${row.against}" has no such rows.`),
    )
  if (others.length === 0)
    log.push(warning('no-analyses', `${about} makes no analysis, since no row meets its conditions.`))

  return others.filter(hasComparator).map((sets) => ({
    key: sets.map(([value]) => value),
    values() {
      const wanted = comparator ? sets.with(0, [...comparator, ...sets[0]]) : sets
      const only = wanted.map((values, at) => conditionOn(table, columns[at].index, values))
      if (!comparator) return { only }
      const levels = [comparator, sets[0]]
      const isMerged = levels.some(({ length }) => length > 1)
      return {
        only,
        cvref: comparator[0],
        ...(isMerged && { cvlevels: levels.map((set) => `${set[0]}=${set.join('|')}`) }),
      }
    },
  }))
}
