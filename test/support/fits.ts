import { existsSync, readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { analyse } from '../../src/analysis/analyse.ts'
import { type OptionValues } from '../../src/analysis/options/spec.ts'
import { parseOptions } from '../../src/analysis/options/options.ts'
import { settingsFor } from '../../src/analysis/models/likelihood/settings.ts'
import { requireTable } from '../../src/data/read-studies.ts'
import type { DataSet, StudyTable } from '../../src/data/table.ts'
import type { Covariate, CovariateVariances, Settings, StudyRow } from '../../src/engine/types.ts'
import { EXAMPLE, EXAMPLE_TEST } from './example.ts'

/** Data that belong to others are read from beside the checkout, when they are there. */
export function referenceFile(name: string): string | null {
  const path = `../shared/data/${name}`
  return existsSync(path) ? path : null
}

export function dataSetOf(csv: string, name = 'data.csv'): DataSet {
  const cells = Papa.parse<string[]>(csv.trim(), { delimiter: ',' }).data
  return { name, path: null, kind: 'text', sheets: [{ name, cells }], log: [] }
}

export function tableOf(csv: string): StudyTable {
  return requireTable(dataSetOf(csv))
}

/** With the macro's defaults, unless `defaults` is given. */
export const runCsv = (csv: string, values: OptionValues = {}) =>
  analyse({ table: tableOf(csv), values: { defaults: 'metadas', ...values } })
export const runFile = (path: string, values: OptionValues = {}) => runCsv(readFileSync(path, 'utf8'), values)
export const runExample = (values: OptionValues = {}) => runFile(EXAMPLE, { test: EXAMPLE_TEST, ...values })

/** The bivariate model's estimates and standard errors, and nothing else. */
export function plainSettings(changes: Partial<Settings> = {}): Settings {
  return { ...settingsFor(parseOptions({ defaults: 'metadas', method: 'b' }), undefined, true), ...changes }
}

/** Levels A, B and so on, acting on both logits. */
export function levelsCovariate(count: number, variances: CovariateVariances = 'shared'): Covariate {
  return { kind: 'categorical', levels: [...'ABCDEFGH'.slice(0, count)], effects: ['msens', 'mspec'], variances }
}

/** Each table is TP, FP, FN, TN, and then its covariate if it has one. */
export function rowsOf(tables: number[][]): StudyRow[] {
  return tables.map(([tp, fp, fn, tn, covariate], index) => ({
    study: `Study ${index + 1}`,
    tp,
    fp,
    fn,
    tn,
    covariate,
  }))
}

/** The paths of any numbers in a result that JSON could not hold. */
export function nonFinite(value: unknown, path = ''): string[] {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [path]
  if (typeof value !== 'object' || value === null) return []
  return Object.entries(value).flatMap(([key, item]) => nonFinite(item, `${path}.${key}`))
}
