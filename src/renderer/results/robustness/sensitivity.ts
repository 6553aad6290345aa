import type { LeftOut } from '../../../analysis/answer/author-input.ts'
import { parseOptions } from '../../../analysis/options/options.ts'
import { sensitivityValues } from '../../../analysis/refits.ts'
import { rowKey } from '../../../analysis/selection/selected.ts'
import { type Group } from '../../../analysis/answer/run.ts'
import { selectStudies } from '../../../analysis/selection/select.ts'
import { counted, joined } from '../../../common/wording.ts'
import type { StoredRun } from '../../../contract/views.ts'
import { countStudies } from '../../../engine/arms.ts'

const MOST_NAMED = 3

/** The preview is of one group, but a saved analysis leaves a study out wherever it appears. */
export function effectOnOtherGroups({ run, table }: StoredRun, shown: Group, leftOut: LeftOut): string | undefined {
  if (run.groups.length === 1) return undefined
  const { groups } = selectStudies(table, parseOptions(sensitivityValues(run, leftOut)))
  const kept = new Set(groups.flatMap(({ rows }) => rows.map(rowKey)))
  const losses = run.groups.flatMap(({ by, rows }) => {
    const lost = countStudies(rows.filter((row) => !kept.has(rowKey(row))))
    return by === shown.by || lost === 0 ? [] : `${counted(lost, 'study', 'studies')} out of ${by}`
  })
  if (losses.length === 0) return undefined
  const named = losses.length > MOST_NAMED ? `studies out of ${losses.length} other groups` : joined(losses)
  return `This also leaves ${named}: the saved analysis fits every group again, not only ${shown.by}.`
}
