/** The rows that have a column's most frequent value. */
import { groupBy } from '../../common/group-by.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { counted, listed } from '../../common/wording.ts'
import { isThresholdHeader } from '../../data/layout/label-columns.ts'
import type { StudyRecord } from '../../data/table.ts'
import { requireColumn } from './columns.ts'
import { conditionOn } from './conditions.ts'
import { placesAlike } from './cut-offs.ts'
import type { Scene } from './doubts.ts'
import { hasCounts } from './rows.ts'

/** Each analysis has its own commonest value. So has each test of a comparison, if it is a cut-off: their scales differ. */
function columnsApart(column: number, { table, options }: Scene): number[] {
  const by = options.byvar === null ? null : requireColumn(table, 'byvar', options.byvar)
  const isForEachTest = isThresholdHeader(table.columns[column]) || (by === null && options.covariate === null)
  return [by ?? [], (isForEachTest ? table.testColumn : null) ?? []].flat().filter((other) => other !== column)
}

/** Fills `conditions` with the one that each kept record meets. */
export function keepCommonest(
  records: StudyRecord[],
  column: number,
  scene: Scene,
  conditions: Map<StudyRecord, string>,
  log: Entry[],
): StudyRecord[] {
  const { table } = scene
  const name = table.columns[column]
  const apart = columnsApart(column, scene)
  const sets = groupBy(records, ({ values }) => apart.map((other) => values[other]).join(', '))
  const kept = [...sets].flatMap(([label, own]) => {
    const where = sets.size > 1 ? ` for ${label}` : ''
    const filled = own.filter(({ values }) => values[column] !== '')
    const cells = filled.map(({ values }) => values[column])
    const tallies = placesAlike(cells, name, table.decimalMark).map((places) => {
      const same = places.map((at) => filled[at])
      // The longest spelling is the one with its unit.
      const value = places.reduce((longest, at) => (cells[at].length > longest.length ? cells[at] : longest), '')
      return { same, value, count: same.filter(hasCounts).length }
    })
    const [first] = tallies.toSorted((a, b) => b.count - a.count)
    if (!first) {
      const message = `No row has a value of "${name}"${where}, so none was left out for it.`
      log.push(warning('no-commonest', message, 'Fill in the values, if there are any.'))
      return own
    }
    const message = `Kept ${first.same.length} of ${counted(own.length, 'row')}${where}: those with the commonest value of "${name}", which is "${first.value}".`
    const tied = tallies.filter((other) => other !== first && other.count === first.count).map(({ value }) => value)
    const tie = `${listed(tied, 4)} ${tied.length > 1 ? 'are' : 'is'} as common, and the first in the data was taken.`
    log.push(
      tied.length > 0
        ? warning('commonest-tied', `${message} ${tie}`, 'Choose the value yourself, if another matters more.')
        : note('commonest', message),
    )
    const condition = conditionOn(table, column, [first.value])
    for (const record of first.same) conditions.set(record, condition)
    return first.same
  })
  return kept.sort((a, b) => a.row - b.row)
}
