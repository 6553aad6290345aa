import { hash } from 'node:crypto'
import { changesSince, OUT_OF_DATE, valuesNow } from '../../analysis/answer/out-of-date.ts'
import type { Run } from '../../analysis/answer/run.ts'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { renamingOf } from '../../analysis/plan/renamed-columns.ts'
import type { RunOutline, StoredRun } from '../../contract/views.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'
import type { Project } from '../project/project.ts'
import { tableIn } from '../project/tables.ts'
import { withoutSource } from './stored-values.ts'

/** Options that were set for a run's table, as they must read for the data now. */
function carried(values: OptionValues, table: StudyTable, dataSet: DataSet): OptionValues {
  const now = valuesNow(values, table, dataSet)
  return renamingOf(table, tableIn(dataSet, now))?.options(now) ?? now
}

export function outlinesOf(project: Project, analysisId: number): RunOutline[] {
  const dataSet = project.dataSet(project.analysis(analysisId).dataSetId)
  const items = project.tree().analyses.find(({ id }) => id === analysisId)?.runs ?? []
  return items.map(({ id }) => {
    const { run, table } = project.run(id)
    const cells = table.records.map(({ values }) => JSON.stringify(values)).sort()
    return {
      id,
      values: withoutSource(run.given),
      valuesNow: withoutSource(carried(run.given, table, dataSet)),
      dataDigest: hash('sha256', cells.join()),
      isOutOfDate: changesSince(run, table, dataSet) !== null,
    }
  })
}

export function carryValues(project: Project, runId: number, values: OptionValues): OptionValues {
  const { analysisId, table } = project.run(runId)
  return carried(values, table, project.dataSet(project.analysis(analysisId).dataSetId))
}

/** The run to export: one that is out of date says so in its log, and so in its report. */
export function withOutOfDateWarning(project: Project, { analysisId, run, table }: StoredRun): Run {
  const dataSet = project.dataSet(project.analysis(analysisId).dataSetId)
  return changesSince(run, table, dataSet) ? { ...run, log: [...run.log, OUT_OF_DATE] } : run
}
