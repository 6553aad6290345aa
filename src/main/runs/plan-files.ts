/** A plan on disk, and the files that its rows name. */
import { dirname, relative, resolve, sep } from 'node:path'
import { withPaths } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import type { Inputs } from '../../analysis/plan/mistakes.ts'
import { planTable, readPlan } from '../../analysis/plan/plan-table.ts'
import type { PlanRow } from '../../analysis/plan/plan.ts'
import { hasExtension } from '../../common/file-kinds.ts'
import { fixable, InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { readDataFile } from '../../data/node/read-file.ts'
import { sideFileLog } from '../../data/side-table.ts'
import type { DataSet } from '../../data/table.ts'
import { requireTableIn } from '../project/tables.ts'
import type { OutputFile } from './render.ts'

const READ_FILES = ['dtfile', 'quality', 'grade', 'tbpe'] as const

/** Its paths are made whole, from the plan's folder. One that was typed on Windows works anywhere. */
export async function readPlanFile(path: string): Promise<{ rows: PlanRow[]; log: Entry[] }> {
  const file = await readDataFile(path)
  const whole = (own: string): string => resolve(dirname(path), own.replaceAll('\\', sep))
  return {
    rows: readPlan(file).map((row) => ({ ...row, values: withPaths(row.values, whole) })),
    log: sideFileLog(file),
  }
}

export function checkPlanName(path: string): void {
  if (hasExtension(path, 'csv') || hasExtension(path, 'xlsx')) return
  throw new InputError('bad-name', `${path}: a plan's name must end in .csv or .xlsx.`)
}

export async function planFile(path: string, rows: PlanRow[]): Promise<OutputFile> {
  const { tableCsv, tablesWorkbook } = await import('../../document/node/spreadsheets.ts')
  const fromPlan = (own: string): string => relative(dirname(path), own).replaceAll(sep, '/')
  const table = planTable(rows.map((row) => ({ ...row, values: withPaths(row.values, fromPlan) })))
  return hasExtension(path, 'csv')
    ? { kind: 'csv', path, isPlan: true, content: await tableCsv(table) }
    : { kind: 'xlsx', path, isPlan: true, content: await tablesWorkbook([table]) }
}

/** Each file is read once. One that cannot be is an error only for the rows that name it. */
export class PlanFiles {
  readonly paths = new Set<string>()
  readonly #files = new Map<string, DataSet | InputError>()

  async read(values: OptionValues): Promise<void> {
    for (const name of READ_FILES) {
      const path = values[name]
      if (typeof path !== 'string' || !path || this.#files.has(keyOf(values, name))) continue
      this.paths.add(path)
      this.#files.set(keyOf(values, name), await readDataFile(path, name === 'dtfile' ? values : {}).catch(fixable))
    }
  }

  file(values: OptionValues, name: (typeof READ_FILES)[number]): DataSet | undefined {
    const file = this.#files.get(keyOf(values, name))
    if (file instanceof InputError) throw file
    return file
  }

  readonly inputsFor = (values: OptionValues): Inputs => {
    const dataSet = this.file(values, 'dtfile')
    if (!dataSet)
      throw new InputError('no-data', 'No data were given. Name a file, here or in the column dtfile of the plan.')
    const table = requireTableIn(dataSet, values)
    const judgements = { quality: this.file(values, 'quality'), grade: this.file(values, 'grade') }
    return { table, judgements, startTable: this.file(values, 'tbpe') }
  }
}

function keyOf(values: OptionValues, name: (typeof READ_FILES)[number]): string {
  return JSON.stringify([values[name], ...(name === 'dtfile' ? [values.encoding, values.separator] : [])])
}
