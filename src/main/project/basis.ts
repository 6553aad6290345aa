/** All that an analysis's results rest on. A run is out of date when the plan would now give it another basis. */
import { isDeepStrictEqual } from 'node:util'
import { excludedNames, lowRiskDomains, lowRiskRows, qualityOf } from '../../analysis/answer/judgements.ts'
import type { readJudgements } from '../../analysis/answer/read-judgements.ts'
import type { Group, Run } from '../../analysis/answer/run.ts'
import { readOptions } from '../../analysis/options/options.ts'
import type { Options, OptionValues } from '../../analysis/options/spec.ts'
import { tableOf } from '../../analysis/refits.ts'
import type { StudyGroup } from '../../analysis/selection/selected.ts'
import { tableChanges } from '../../data/changes.ts'
import type { TypedPanel } from '../../data/revman-analyses.ts'
import type { StudyTable } from '../../data/table.ts'
import { countStudies } from '../../engine/arms.ts'
import type { RunData } from './run-paths.ts'

export interface Basis {
  /** Only the rows that are fitted. */
  table: StudyTable
  options: string
  /** Which studies are not at low risk of bias, if that is asked. */
  lowRisk: string
  /** Those read from files. Null for a run from before version 3, which did not always keep them. */
  judgements: string | null
  /** The parameters that were typed into RevMan. */
  panels?: TypedPanel[]
}

/** These bear on a run only through the rows that it gets. */
const OF_THE_ROWS = { dtfile: '', import: '', dsname: '', encoding: '', separator: '', revman: '', accept: [] }

function basisFrom(
  values: OptionValues,
  table: StudyTable,
  groups: (StudyGroup & { lowRisk?: Pick<NonNullable<Group['lowRisk']>, 'domains' | 'excluded'> })[],
  { quality, grades = [] }: Pick<Run, 'quality' | 'grades'>,
): Basis {
  const rows = groups.flatMap((group) => group.rows)
  const judged = qualityOf(quality, rows)?.rows.map(({ study, test, judgements }) => [study, test, judgements].join())
  const lowRisk = groups.map(
    ({ lowRisk: own }) => own && [own.domains.map(({ name }) => name), own.excluded.toSorted()],
  )
  return {
    table: { ...tableOf(table, { rows }), log: [], assessment: undefined },
    options: JSON.stringify(readOptions({ ...values, ...OF_THE_ROWS }).options),
    lowRisk: JSON.stringify(lowRisk.filter(Boolean)),
    judgements: JSON.stringify([judged?.sort(), grades]),
  }
}

/** Whether it has the macro's defaults only because it is from before version 3. */
export function hasEarlierDefaults({ options, given }: Run): boolean {
  return options.defaults === 'metadas' && !given.defaults
}

export function basisOfRun({ run, table, typed }: RunData): Basis {
  const basis = basisFrom(run.given, table, run.groups, run)
  return { ...basis, panels: typed?.panels, ...(Number.parseInt(run.version) < 3 && { judgements: null }) }
}

/** The basis that a run would have if it were made now. */
export function basisNow(
  values: OptionValues,
  options: Options,
  table: StudyTable,
  groups: StudyGroup[],
  { quality, forLowRisk, grades }: ReturnType<typeof readJudgements>,
): Basis {
  const judged = groups.map((group) => {
    if (!forLowRisk || countStudies(group.rows) < 2) return group
    const domains = lowRiskDomains(forLowRisk, options.lowriskin)
    const excluded = excludedNames(group.rows, lowRiskRows(forLowRisk, domains, group.rows))
    return { ...group, lowRisk: { domains, excluded } }
  })
  return basisFrom(values, table, judged, { quality: quality ?? undefined, grades })
}

/** What has changed, in a sentence; null if nothing has. */
export function whatChanged(then: Basis, now: Basis): string | null {
  const isOfOptions = then.options !== now.options
  if (tableChanges(then.table, now.table).length > 0)
    return isOfOptions ? 'Its studies or options have changed.' : 'Its data have changed.'
  if (isOfOptions) return 'Its options have changed.'
  if (then.lowRisk !== now.lowRisk || (then.judgements ?? now.judgements) !== now.judgements)
    return 'The judgements of its studies have changed.'
  return isDeepStrictEqual(then.panels, now.panels) ? null : 'The parameters in RevMan have changed.'
}
