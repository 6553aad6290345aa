/** Which of the data's columns could hold the thresholds. */
import type { OptionValues } from '../../../analysis/options/spec.ts'
import { columnIndex } from '../../../analysis/selection/columns.ts'
import { cutOffValues } from '../../../analysis/selection/cut-offs.ts'
import { groupBy } from '../../../common/group-by.ts'
import { isNumeric } from '../../../data/cells/numbers.ts'
import { readMeasureHeader } from '../../../data/layout/header-words.ts'
import { isStudyNumberHeader, isThresholdHeader } from '../../../data/layout/label-columns.ts'
import { covariateColumns, valuesOfColumn } from '../../options/columns.ts'
import type { Asked } from './question.ts'

/** Those that differ among a study's rows of one test, and that hold numbers or are named as thresholds. */
export function cutOffColumns({ reading, table }: Asked): string[] {
  const studies = [...groupBy(table.records, ({ study, test }) => JSON.stringify([study, test])).values()]
  return covariateColumns(reading).filter((name) => {
    const column = columnIndex(table, name)
    if (!studies.some((rows) => rows.some(({ values }) => values[column] !== rows[0].values[column]))) return false
    if (isThresholdHeader(name)) return true
    return !readMeasureHeader(name) && !isStudyNumberHeader(name) && valuesOfColumn(table, name).every(isNumeric)
  })
}

export function valuesForCutOffs({ table, options }: Asked, name: string): OptionValues {
  const records = table.records.filter(({ test }) => options.test === null || test === options.test)
  return {
    ...cutOffValues(records, columnIndex(table, name), table),
    ...(options.limits === 'bayes' && { limits: 'auto' }),
  }
}
