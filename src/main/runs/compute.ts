import { analyse, type Progress } from '../../shared/analysis/analyse.ts'
import { requireTable } from '../../shared/data/index.ts'
import type { DataSet } from '../../shared/data/table.ts'
import type { Entry } from '../../shared/log.ts'
import type { OptionValues } from '../../shared/options/names.ts'
import { parseOptions } from '../../shared/options/parse.ts'
import type { RunContent } from '../project/records.ts'

export interface Job {
  dataSet: DataSet
  values: OptionValues
  startTable?: DataSet
  notes: Entry[]
}

export type OnProgress = (progress: Progress) => void

/** From a data set to a finished run, touching no file. */
export function compute({ dataSet, values, startTable, notes }: Job, onProgress?: OnProgress): RunContent {
  const table = requireTable(dataSet, parseOptions(values))
  return { run: analyse({ table, values, startTable, notes }, onProgress), table, startTable }
}
