/** A plan's spreadsheet, read and checked for a project. */
import { basename } from 'node:path'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { layered, type PlanRow } from '../../analysis/plan/plan.ts'
import { fixable, InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { findLabel } from '../../common/nearest.ts'
import type { DataSet } from '../../data/table.ts'
import type { AdoptedRow } from '../project/adopt-plan.ts'
import type { Source } from '../project/data-sets.ts'
import { requireTableIn } from '../project/tables.ts'
import { planJobs, type PlanRequest } from './fit-plan.ts'
import { readSource } from './inputs.ts'
import { PlanFiles, readPlanFile } from './plan-files.ts'
import { withoutSource } from './stored-values.ts'
import type { ProjectData } from './survey.ts'

/** A row's options, with those that it has from its main row. */
export function wholeValues(row: PlanRow, rows: PlanRow[]): OptionValues {
  const names = rows.map(({ name, of }) => (of ? '' : name))
  return layered((row.of && rows[findLabel(row.of, names)]?.values) || {}, row.values)
}

/**
 * Throws for a plan with a mistake, naming its row and column. A file that a row names is read only if the project does
 * not have it already; `usual` is the data set of the rows that name none.
 */
export async function readPlanFor(
  path: string,
  held: Record<number, Omit<ProjectData, 'folder'>>,
  usual?: number,
): Promise<{ rows: AdoptedRow[]; log: Entry[] }> {
  const { rows, log } = await readPlanFile(path)
  const ids = Object.keys(held).map(Number)
  const [files, sources] = [new PlanFiles(), new Map<string, Source | InputError>()]
  const data: (number | Source | InputError)[] = []
  for (const values of rows.map((row) => wholeValues(row, rows))) {
    await files.read({ ...values, dtfile: undefined, tbpe: undefined })
    const file = values.dtfile?.toString()
    const isIt = ({ path: own, name }: DataSet): boolean =>
      own === file || (own === null && name === basename(file ?? ''))
    const known = file ? ids.find((id) => isIt(held[id].dataSet)) : usual
    if (file && known === undefined && !sources.has(file))
      sources.set(file, await readSource(file, values).catch(fixable))
    data.push(
      known ?? sources.get(file ?? '') ?? new InputError('no-data', 'It names no data. Open the data file first.'),
    )
  }

  const inputsFor: PlanRequest['inputsFor'] = (values, row) => {
    const own = data[row]
    if (own instanceof InputError) throw own
    const { dataSet, entered } = typeof own === 'number' ? held[own] : { ...own, entered: undefined }
    return { table: requireTableIn(dataSet, values), judgements: { quality: files.file(values, 'quality'), entered } }
  }
  planJobs({ rows, inputsFor })
  const adopted = rows.map((row, at) => ({ row: { ...row, values: withoutSource(row.values) }, data: data[at] }))
  return { rows: adopted as AdoptedRow[], log }
}
