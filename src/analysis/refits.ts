/** A group fitted again without some of its studies: those that the user unticks, or those not at low risk of bias. */
import { InputError } from '../common/input-error.ts'
import { joined } from '../common/wording.ts'
import type { Quality } from '../data/quality/tools.ts'
import type { StudyTable } from '../data/table.ts'
import { countStudies } from '../engine/arms.ts'
import type { AnalysisRequest } from './analyse.ts'
import type { LeftOut, Ticks } from './answer/author-input.ts'
import { excludedNames, lowRiskDomains, lowRiskRows } from './answer/judgements.ts'
import { levelsOf } from './answer/result.ts'
import type { Group, Refit, Run } from './answer/run.ts'
import { resultOf } from './models/choose.ts'
import { unfitted } from './models/fits.ts'
import { namesIn, OPTION_NAMES, OPTION_SPECS } from './options/options.ts'
import type { OptionValues } from './options/spec.ts'
import { findValue } from './selection/columns.ts'
import { conditionClause } from './selection/condition-words.ts'
import { ALREADY_CHOSEN } from './selection/filter.ts'
import { type AnalysedRow, rowKey } from './selection/selected.ts'

type Analyse = (request: AnalysisRequest) => Run
type Fitted = Pick<AnalysisRequest, 'table' | 'startTable'> & { run: Run }

const MOST_NAMED = 3

/** Only the records that these rows came from. */
export function tableOf(table: StudyTable, { rows }: Pick<Group, 'rows'>): StudyTable {
  const fitted = new Set(rows.map(rowKey))
  return { ...table, records: table.records.filter((record) => fitted.has(rowKey(record))) }
}

/** By default a covariate is summarised at its quartiles, and a curve read at the median: both would move as studies are left out. */
function heldValues(run: Run, groups: Group[]): OptionValues {
  const { options } = run
  if (groups.length > 1) return {}
  const labels =
    options.cvtype === 'con' && !options.cvat
      ? levelsOf(resultOf(run, groups[0]).answer).flatMap(({ label }) => label ?? [])
      : []
  const places = options.atsens || Array.isArray(options.atspec) ? [] : groups[0].design.places
  return {
    ...(labels.length > 0 && { cvat: labels.join(', ') }),
    ...(places.length > 0 && { atspec: places.map(({ at }) => at).join(', ') }),
  }
}

/** Without the files that the run writes, which a sensitivity analysis would overwrite, nor its GRADE judgements. */
export function sensitivityValues(run: Run, { exclude, excludeif }: LeftOut): OptionValues {
  const { given } = run
  const kept = OPTION_NAMES.filter((name) => OPTION_SPECS[name].group !== 'files' && name !== 'grade')
  const values = {
    ...Object.fromEntries(kept.map((name) => [name, given[name]])),
    ...heldValues(run, run.groups),
    exclude: [given.exclude ?? [], exclude].flat(),
    excludeif: [given.excludeif ?? [], excludeif].flat(),
  }
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value?.length))
}

export function sensitivityName({ exclude, excludeif }: LeftOut): string {
  const studies = exclude.length > MOST_NAMED ? [`${exclude.length} studies`] : exclude
  return `Without ${joined([...studies, ...excludeif.map((rule) => `results ${conditionClause(rule)}`)])}`.slice(0, 200)
}

/** A run from before version 3 had the macro's defaults, and a refit that stands beside it must have them too. */
function asFitted({ options }: Run): OptionValues {
  return { defaults: options.defaults }
}

/** What saving would fit. Of several groups only this one is fitted, and the run's own exclusions are already out of it. */
export function previewRequest({ run, table, startTable }: Fitted, group: Group, leftOut: LeftOut): AnalysisRequest {
  if (run.groups.length === 1)
    return { table, startTable, values: { ...asFitted(run), ...sensitivityValues(run, leftOut) }, quick: true }
  const values = { ...asFitted(run), ...run.given, ...heldValues(run, [group]), ...ALREADY_CHOSEN, ...leftOut }
  return { table: tableOf(table, group), startTable, values, quick: true }
}

function notRefitted({ by, test, design }: Group, rows: AnalysedRow[], log: Refit['log'] = []): Refit {
  return { ...unfitted({ by, test, rows }, design), log }
}

function tryToRefit(analyse: Analyse, request: AnalysisRequest, group: Group, rows: AnalysedRow[]): Refit {
  try {
    const { groups, log } = analyse(request)
    return { ...groups[0], log: log.filter(({ level, code }) => level !== 'note' && code !== 'idle-option') }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return notRefitted(group, rows, [{ level: 'error', code: error.code, message: error.message }])
  }
}

/** The run with the refit of each group in which studies are unticked, just as the explorer shows it. */
export function withTicks(analyse: Analyse, fitted: Fitted, ticks: Ticks = {}): Run {
  const groups = fitted.run.groups.map((group, index): Group => {
    const leftOut = ticks[index]
    if (!leftOut || leftOut.exclude.length + leftOut.excludeif.length === 0) return group
    const refit = tryToRefit(analyse, previewRequest(fitted, group, leftOut), group, [])
    return { ...group, ticked: { ...refit, name: sensitivityName(leftOut) } }
  })
  return { ...fitted.run, groups }
}

/** A covariate cannot keep a reference level, or stay at all, if the studies that are left lack its values. */
function covariateValues({ run, table }: Fitted, rows: AnalysedRow[]): OptionValues {
  const levels = [...new Set(rows.flatMap(({ level }) => level ?? []))]
  if (levels.length === 1) return Object.fromEntries(namesIn('covariate').map((name) => [name, undefined]))
  const { cvref } = run.options
  return cvref !== null && findValue(cvref, levels, table.decimalMark) === null ? { cvref: undefined } : {}
}

export function lowRiskRefit(
  analyse: Analyse,
  fitted: Fitted,
  group: Group,
  quality: Quality,
): NonNullable<Group['lowRisk']> {
  const { run, table, startTable } = fitted
  const domains = lowRiskDomains(quality, run.options.lowriskin)
  const rows = lowRiskRows(quality, domains, group.rows)
  const about = { domains, excluded: excludedNames(group.rows, rows) }
  if (countStudies(rows) < 2) return { ...notRefitted(group, rows), ...about }
  const values: OptionValues = {
    ...run.given,
    ...heldValues(run, [group]),
    ...covariateValues(fitted, rows),
    ...ALREADY_CHOSEN,
    ...{ lowrisk: 'n', lowriskin: [], influence: 'n', deeks: 'n' },
  }
  const request = { table: { ...tableOf(table, { rows }), log: [] }, startTable, values }
  return { ...tryToRefit(analyse, request, group, rows), ...about }
}
