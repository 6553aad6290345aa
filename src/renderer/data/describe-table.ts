import { testsOf } from '../../analysis/selection/filter.ts'
import { counted } from '../../common/wording.ts'
import type { StudyTable } from '../../data/table.ts'
import { countStudies } from '../../engine/arms.ts'

/** "20 studies of 3 tests, in 24 tables". */
export function describeTable(table: StudyTable): string {
  const studies = countStudies(table.records)
  const tests = testsOf(table).length
  const tables = table.records.length > studies ? `, in ${counted(table.records.length, 'table')}` : ''
  return counted(studies, 'study', 'studies') + (tests > 1 ? ` of ${tests} tests` : '') + tables
}
