import type { AnalysisRequest } from '../../../analysis/analyse.ts'
import { OPTION_NAMES, OPTION_SPECS, type OptionValues, parseOptions } from '../../../analysis/options.ts'
import { type Group, rowKey, type Run } from '../../../analysis/run.ts'
import { selectStudies } from '../../../analysis/selection/select.ts'
import { counted, joined } from '../../../common/wording.ts'
import type { StoredRun } from '../../../contract/views.ts'
import type { StudyTable } from '../../../data/table.ts'
import { listOf, withChanges } from '../../options/values.ts'

/** What a sensitivity analysis leaves out, over and above what its run did. */
export interface LeftOut {
  exclude: string[]
  excludeif: string[]
}

const MOST_NAMED = 3

/** Only the records that this group was fitted to. */
export function tableOf(table: StudyTable, group: Group): StudyTable {
  const fitted = new Set(group.rows.map(rowKey))
  return { ...table, records: table.records.filter((record) => fitted.has(rowKey(record))) }
}

/** By default a continuous covariate is summarised at its quartiles, which would move as studies are left out. */
function heldCovariateValues({ options, groups }: Run): OptionValues {
  const levels = groups.length === 1 && options.cvtype === 'con' ? groups[0].covariate?.levels : undefined
  return levels?.length && !options.cvat ? { cvat: levels.map(({ label }) => label).join(', ') } : {}
}

/** Without the run's output files, which a sensitivity analysis would overwrite. */
export function sensitivityValues(run: Run, { exclude, excludeif }: LeftOut): OptionValues {
  const { given } = run
  const files = OPTION_NAMES.filter((name) => OPTION_SPECS[name].group === 'files')
  return withChanges(given, {
    ...Object.fromEntries(files.map((name) => [name, ''])),
    ...heldCovariateValues(run),
    exclude: [...listOf(given, 'exclude'), ...exclude],
    excludeif: [...listOf(given, 'excludeif'), ...excludeif],
  })
}

/** What saving would fit. Of several groups only this one is fitted, and the run's own exclusions are already out of it. */
export function previewRequest({ run, table, startTable }: StoredRun, group: Group, leftOut: LeftOut): AnalysisRequest {
  return run.groups.length === 1
    ? { table, startTable, values: sensitivityValues(run, leftOut), quick: true }
    : { table: tableOf(table, group), startTable, values: { ...run.given, ...leftOut }, quick: true }
}

/** The preview is of one group, but a saved analysis leaves a study out wherever it appears. */
export function effectOnOtherGroups({ run, table }: StoredRun, shown: Group, leftOut: LeftOut): string | undefined {
  if (run.groups.length === 1) return undefined
  const { groups } = selectStudies(table, parseOptions(sensitivityValues(run, leftOut)))
  const kept = new Set(groups.flatMap(({ rows }) => rows.map(rowKey)))
  const losses = run.groups.flatMap(({ by, rows }) => {
    const lost = new Set(rows.filter((row) => !kept.has(rowKey(row))).map(({ study }) => study)).size
    return by === shown.by || lost === 0 ? [] : `${counted(lost, 'study', 'studies')} out of ${by}`
  })
  if (losses.length === 0) return undefined
  const named = losses.length > MOST_NAMED ? `studies out of ${losses.length} other groups` : joined(losses)
  return `This also leaves ${named}: the saved analysis fits every group again, not only ${shown.by}.`
}

export function sensitivityName({ exclude, excludeif }: LeftOut): string {
  const studies = exclude.length > MOST_NAMED ? [`${exclude.length} studies`] : exclude
  return `Without ${joined([...studies, ...excludeif])}`.slice(0, 200)
}
