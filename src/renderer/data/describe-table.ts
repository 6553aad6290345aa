import { counted } from '../../common/wording.ts'
import type { StudyTable } from '../../data/table.ts'

export function testsOf({ records }: StudyTable): string[] {
  return [...new Set(records.flatMap((record) => record.test ?? []))]
}

/** "20 studies of 3 tests, in 24 tables". */
export function describeTable(table: StudyTable): string {
  const studies = new Set(table.records.map((record) => record.study)).size
  const tests = testsOf(table).length
  const tables = table.records.length > studies ? `, in ${counted(table.records.length, 'table')}` : ''
  return counted(studies, 'study', 'studies') + (tests > 1 ? ` of ${tests} tests` : '') + tables
}
