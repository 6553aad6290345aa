/** Which of the macro's data sets a run keeps (the guide's table 1, under keepds). */
import type { Run } from '../../analysis/answer/run.ts'
import { fitsOf, type FittedGroup } from '../../analysis/models/fits.ts'
import { partsFor } from '../../analysis/reports/parts.ts'
import type { StudyTable } from '../../data/table.ts'
import type { DataTable } from '../../document/types.ts'
import type { Fit } from '../../engine/results.ts'
import { recordTable, sourceTable, valueTables } from './data-tables.ts'
import { logTables } from './log-tables.ts'
import { covariateTables, estimateTables, fittingTables } from './model-tables.ts'
import { optionalTables } from './optional-tables.ts'

/** The macro names these of the basic fit without its usual "a_". */
const UNPREFIXED = ['logitp', 'predict']

function fitTables(run: Run, group: FittedGroup, fit: Fit, number: number): DataTable[] {
  const hasCovariate = fit === group.covariate
  const keepsAll = run.options.keepds === 'all'
  const tables = [
    ...(keepsAll ? [...fittingTables(fit), ...estimateTables(fit)] : []),
    ...(keepsAll && hasCovariate ? covariateTables(run, fit) : []),
    ...optionalTables(group, fit, run.options.randeffs),
  ]
  return tables
    .filter(({ rows }) => rows.length > 0)
    .map(({ name: stem, description, ...content }) => ({
      name: `_metadas_${hasCovariate ? 'cv_' : UNPREFIXED.includes(stem) ? '' : 'a_'}${stem}_${number}`,
      description: hasCovariate ? `${description} (with the covariate)` : description,
      ...content,
    }))
}

function partTables(run: Run, group: FittedGroup, number: number): DataTable[] {
  const tables = partsFor(run.options).flatMap((part) => part.tables?.(run, group) ?? [])
  return tables.map((table) => ({ ...table, name: `_metadas_${table.name}_${number}` }))
}

function groupTables(run: Run, group: FittedGroup, index: number): DataTable[] {
  const fits = [group.basic, group.covariate].filter((fit) => fit !== null)
  const tables = [
    recordTable(run, group, index + 1),
    ...fits.flatMap((fit) => fitTables(run, group, fit, index + 1)),
    ...partTables(run, group, index + 1),
  ]
  return group.by === null
    ? tables
    : tables.map((table) => ({ ...table, description: `${group.by}: ${table.description}` }))
}

export function keptTables(run: Run, source: StudyTable): DataTable[] {
  if (run.options.keepds === 'none') return []
  const logs = logTables(run.log)
  if (run.options.keepds === 'log') return logs
  const data = sourceTable(source)
  const others = [...run.groups.flatMap((group, index) => groupTables(run, fitsOf(group), index)), ...logs]
  const taken = [data, ...others].map(({ name }) => name)
  return [data, ...valueTables(run, taken), ...others]
}
