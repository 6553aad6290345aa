import { analyse } from '../../analysis/analyse.ts'
import type { Judgements } from '../../analysis/answer/read-judgements.ts'
import { parseOptions } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { selectRows } from '../../analysis/selection/select.ts'
import type { Entry } from '../../common/log.ts'
import { withSecondCore } from '../../common/node/second-core.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import { requireTable } from '../../data/read-studies.ts'
import { readIdentified } from '../../data/row-identity.ts'
import type { DataSet } from '../../data/table.ts'
import { refuseTooManyFigures } from '../../document/node/writers.ts'
import type { RunContent } from '../project/records.ts'

/** Of each group in a report: its SROC plot and its forest plot. */
const LEAST_FIGURES = 2

export interface Job {
  dataSet: DataSet
  values: OptionValues
  startTable?: DataSet
  notes: Entry[]
  judgements?: Judgements
}

/** From a data set to a finished run, touching no file. */
export function compute({ dataSet, values, startTable, notes, judgements }: Job, onProgress?: OnProgress): RunContent {
  const options = parseOptions(values)
  const table = readIdentified(dataSet, options).table ?? requireTable(dataSet, options)
  if (options.rfile !== null) refuseTooManyFigures(LEAST_FIGURES * selectRows(table, options).groups.length)
  const run = withSecondCore(() => analyse({ table, values, startTable, notes, judgements }, onProgress))
  return { run, table, startTable }
}
