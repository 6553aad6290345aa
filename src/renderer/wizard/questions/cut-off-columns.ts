/** Which of the data's columns could hold the thresholds. */
import type { OptionValues } from '../../../analysis/options/spec.ts'
import { columnIndex } from '../../../analysis/selection/columns.ts'
import { cutOffValues } from '../../../analysis/selection/cut-offs.ts'
import { groupBy } from '../../../common/group-by.ts'
import { parseThreshold } from '../../../data/cells/threshold.ts'
import { readMeasureHeader } from '../../../data/layout/header-words.ts'
import { isStudyNumberHeader, isThresholdHeader } from '../../../data/layout/label-columns.ts'
import { covariateColumns, valuesOfColumn } from '../../options/columns.ts'
import type { Asked } from './question.ts'
import { countTests, testColumnName } from './tests.ts'

/**
 * Those that differ among a study's rows of one test, and that hold thresholds or are named so. With a set of counts
 * for each threshold, it is the column of tests.
 */
export function cutOffColumns({ reading, table }: Asked): string[] {
  const holdsThresholds = (name: string): boolean =>
    valuesOfColumn(table, name).every((value) => parseThreshold(value, table.decimalMark))
  const studies = [...groupBy(table.records, ({ study, test }) => JSON.stringify([study, test])).values()]
  const varying = covariateColumns(reading).filter((name) => {
    const column = columnIndex(table, name)
    if (!studies.some((rows) => rows.some(({ values }) => values[column] !== rows[0].values[column]))) return false
    return isThresholdHeader(name) || (!readMeasureHeader(name) && !isStudyNumberHeader(name) && holdsThresholds(name))
  })
  const tests = testColumnName(table)
  const areTurns = countTests(table).every(({ name }, _, all) => all.some((_, at) => name === `Test ${at + 1}`))
  return reading.countSets.length > 1 && !areTurns && holdsThresholds(tests) ? [...varying, tests] : varying
}

export function valuesForCutOffs({ table, options }: Asked, name: string): OptionValues {
  const isOfTests = name === testColumnName(table)
  const records = table.records.filter(({ test }) => isOfTests || options.test === null || test === options.test)
  return {
    ...cutOffValues(records, columnIndex(table, name), table),
    ...(isOfTests && { test: '' }),
    ...(options.limits === 'bayes' && { limits: 'auto' }),
  }
}
