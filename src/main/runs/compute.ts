import { analyse } from '../../analysis/analyse.ts'
import type { Judgements } from '../../analysis/answer/read-judgements.ts'
import { parseOptions } from '../../analysis/options/options.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { selectRows } from '../../analysis/selection/select.ts'
import type { Entry } from '../../common/log.ts'
import { onTwoCores } from '../../common/node/second-core.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import { requireTable } from '../../data/read-studies.ts'
import { givenOptions } from '../../data/reading.ts'
import type { TypedPanel } from '../../data/revman-analyses.ts'
import { readIdentified } from '../../data/row-identity.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'
import { refuseTooManyFigures } from '../../document/node/writers.ts'
import { checkTyped } from '../../revman/typed.ts'
import type { RunContent } from '../project/records.ts'

/** Of each group in a report: its SROC plot and its forest plot. */
export const LEAST_FIGURES = 2

export interface Job {
  dataSet: DataSet
  /** Jobs with one key have the same data, which are then read once. */
  dataKey?: string
  values: OptionValues
  startTable?: DataSet
  notes: Entry[]
  judgements?: Judgements
  /** It may have one study, or none. */
  isPlanned?: boolean
  /** The parameters that were typed into RevMan, to be checked. */
  panels?: TypedPanel[]
}

let lastRead: { key: string; table: StudyTable } | null = null

/** From a data set to a finished run, touching no file. */
export function compute({ dataSet, dataKey, panels, ...request }: Job, onProgress?: OnProgress): RunContent {
  const { values, startTable } = request
  const options = parseOptions(values)
  const key = dataKey && JSON.stringify([dataKey, givenOptions(values)])
  const known = key && lastRead?.key === key ? lastRead.table : null
  const table = known ?? readIdentified(dataSet, options).table ?? requireTable(dataSet, options)
  lastRead = key ? { key, table } : null
  if (options.rfile !== null) refuseTooManyFigures(LEAST_FIGURES * selectRows(table, options).groups.length)
  const run = analyse({ table, ...request, share: onTwoCores }, onProgress)
  return { run, table, startTable, typed: panels && { panels, check: checkTyped(run, panels) } }
}
