/** A doubt is about the data, so one that is accepted in an analysis is accepted in all that read the same sheet. */
import type { Database } from 'better-sqlite3'
import type { OptionValues } from '../../analysis/options/spec.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import type { Places } from './places.ts'
import { type Analysis, listAnalyses, readAnalysis, updateAnalysis } from './records.ts'

function acceptedIn({ accept = [] }: OptionValues): string[] {
  return [accept].flat()
}

/** One that accepts every doubt, as the macro's defaults do, names no study. */
function namesStudies(values: OptionValues): boolean {
  return !values.defaults && !acceptedIn(values).includes('all')
}

function fellows(database: Database, places: Places, { dataSetId, values }: Analysis): AnalysisItem[] {
  if (!namesStudies(values)) return []
  return listAnalyses(database, places).filter(
    (other) =>
      // The others inherit it.
      other.mainId === null &&
      other.rowId === null &&
      other.dataSetId === dataSetId &&
      other.values.sheet === values.sheet &&
      namesStudies(other.values),
  )
}

function accepting(values: OptionValues, names: string[]): OptionValues {
  return { ...values, accept: names.length > 0 ? [...new Set(names)] : undefined }
}

/** A new analysis, with what has been accepted already. */
export function withAccepted(database: Database, places: Places, analysis: Analysis): Analysis {
  if (analysis.mainId) return analysis
  const accepted = fellows(database, places, analysis).flatMap(({ values }) => acceptedIn(values))
  if (accepted.length === 0) return analysis
  return { ...analysis, values: accepting(analysis.values, [...acceptedIn(analysis.values), ...accepted]) }
}

/** Before an analysis is given these options: passes on what they accept that it did not. */
export function shareAccepted(database: Database, places: Places, id: number, values: OptionValues): void {
  const old = readAnalysis(database, places, id)
  const [before, after] = [old.values, values].map(acceptedIn)
  const added = after.filter((name) => !before.includes(name))
  if (added.length === 0 || old.values.sheet !== values.sheet) return
  for (const other of fellows(database, places, { ...old, values }))
    updateAnalysis(database, places, other.id, {
      values: accepting(other.values, [...acceptedIn(other.values), ...added]),
    })
}
