/** What was done to the data before the fit, for the methods of a paper. */
import { joined } from '../../common/wording.ts'
import type { Sentence } from '../part.ts'
import type { AnalysedRow, Group, Run } from '../run.ts'

function studiesWith({ rows }: Group, derived: AnalysedRow['derived']): string {
  const studies = [...new Set(rows.filter((row) => row.derived === derived).map((row) => row.study))]
  return studies.length > 1 && rows.every((row) => row.derived === derived) ? 'every study' : joined(studies)
}

export function preparationMethods(_run: Run, group: Group): Sentence[] {
  const rounded = studiesWith(group, 'rounded')
  const workedOut = studiesWith(group, 'worked-out')
  return [
    workedOut && `For ${workedOut}, we calculated counts from the reported sensitivity, specificity and group sizes.`,
    rounded && `For ${rounded}, we rounded counts to the nearest whole number.`,
  ]
}
