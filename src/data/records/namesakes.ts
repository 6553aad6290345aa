/** Different studies by one author are told apart by a column that numbers the studies. */
import { groupBy } from '../../common/group-by.ts'
import { type Entry, warning } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { hasYear, keyOf } from '../cells/text.ts'
import { isStudyNumberHeader } from '../layout/label-columns.ts'
import { ARM_ROLES, armSize } from '../reading.ts'
import type { StudyRecord } from '../table.ts'
import { quoted } from '../wording.ts'
import type { RecordContext } from './faults.ts'

function distinct<Item>(items: Item[], valueOf: (item: Item) => unknown): number {
  return new Set(items.map(valueOf)).size
}

/** A total that is out by one is a slip of rounding, and an arm that a row lacks tells nothing. */
function areSamePeople(one: StudyRecord, other: StudyRecord): boolean {
  return ARM_ROLES.every((arm) => !(Math.abs(armSize(one, arm) - armSize(other, arm)) > 1))
}

/** One study's rows are of other tests, or of the same people, whatever their thresholds. */
function looksLikeSeveral(own: StudyRecord[]): boolean {
  const ofTests = [...groupBy(own, ({ test }) => test).values()]
  return ofTests.some((rows) => rows.some((record) => !areSamePeople(record, rows[0])))
}

/** Changes the names in `records`: two studies by Alder become "Alder (1)" and "Alder (4)". */
export function separateNamesakes(records: StudyRecord[], { names, labels }: RecordContext): Entry[] {
  const column = names.findIndex(
    (name, at) =>
      isStudyNumberHeader(name) &&
      !Object.values(labels).includes(at) &&
      records.every(({ values }) => /^#?\p{L}{0,3}\d{1,9}\.?$/u.test(values[at])),
  )
  if (column < 0) return []
  const numberOf = ({ values }: StudyRecord): string => values[column]
  const byNumber = [...groupBy(records, numberOf).values()]
  // Numbers that start again for each test name no study.
  if (byNumber.some((own) => distinct(own, ({ study }) => study) > 1)) return []
  const byName = [...groupBy(records, ({ study }) => study).values()]
  let shared = byName.filter((own) => distinct(own, numberOf) > 1)
  const entry = (code: string, message: string, advice: string): Entry[] =>
    shared.length === 0 ? [] : [{ ...warning(code, message, advice), rows: shared.flat().map(({ row }) => row) }]
  const named = (): string => abridged(shared.map(([{ study }]) => quoted(study)))

  // No number is repeated, so the column may only number the rows.
  const mayNumberRows = byNumber.every((own) => distinct(own, ({ row }) => row) === 1)
  if (mayNumberRows) {
    const isUndated = ([{ study }]: StudyRecord[]): boolean => !hasYear(study)
    const areMostShared = shared.length > 1 && 2 * shared.length > byName.length
    shared = shared.filter(looksLikeSeveral)
    if (areMostShared) {
      shared = shared.filter(isUndated)
      const message = `The rows of ${named()} were taken as one study for each name, though their sizes and their numbers in ${quoted(names[column])} differ.`
      return entry('namesakes-joined', message, 'If they are different studies, add the year to each name.')
    }
    if (!keyOf(names[column]).startsWith('stud')) shared = shared.filter(isUndated)
  }
  const message = `Rows that share a name (${named()}) were taken as different studies, since their numbers in ${quoted(names[column])} differ.`
  for (const own of shared) {
    for (const record of own) {
      const first = mayNumberRows ? own.find((other) => areSamePeople(other, record)) : record
      record.study = `${record.study} (${numberOf(first ?? record)})`
    }
  }
  return entry('namesakes', message, 'If they are one study, choose the column of names with the option subject.')
}
