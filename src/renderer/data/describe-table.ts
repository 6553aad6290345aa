import { counted } from '../../shared/analysis/wording.ts'
import type { StudyTable } from '../../shared/data/table.ts'

export function testsOf({ records }: StudyTable): string[] {
  return [...new Set(records.flatMap((record) => record.test ?? []))]
}

/** "20 studies of 3 tests, in 24 tables". */
export function describeTable(table: StudyTable): string {
  const studies = counted(new Set(table.records.map((record) => record.study)).size, 'study', 'studies')
  const tests = testsOf(table).length
  return `${studies}${tests > 1 ? ` of ${tests} tests` : ''}, in ${counted(table.records.length, 'table')}`
}
