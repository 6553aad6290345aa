/** A doubt is about the data, so one that is accepted in an analysis is accepted in all that read the same sheet. */
import type { OptionValues } from '../../analysis/options/spec.ts'
import type { AnalysisItem } from '../../contract/views.ts'
import type { Store } from './places.ts'
import { type Analysis, listAnalyses, readAnalysis, updateAnalysis } from './records.ts'

function acceptedIn({ accept = [] }: OptionValues): string[] {
  return [accept].flat()
}

/** One that accepts every doubt, as the macro's defaults do, names no study. */
function namesStudies(values: OptionValues): boolean {
  return !values.defaults && !acceptedIn(values).includes('all')
}

function fellows(store: Store, { dataSetId, values }: Analysis): AnalysisItem[] {
  if (!namesStudies(values)) return []
  return listAnalyses(store).filter(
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
export function withAccepted(store: Store, analysis: Analysis): Analysis {
  if (analysis.mainId) return analysis
  const accepted = fellows(store, analysis).flatMap(({ values }) => acceptedIn(values))
  if (accepted.length === 0) return analysis
  return { ...analysis, values: accepting(analysis.values, [...acceptedIn(analysis.values), ...accepted]) }
}

/** Before an analysis is given these options: passes on what they accept that it did not. */
export function shareAccepted(store: Store, id: number, values: OptionValues): void {
  const old = readAnalysis(store, id)
  const [before, after] = [old.values, values].map(acceptedIn)
  const added = after.filter((name) => !before.includes(name))
  if (added.length === 0 || old.values.sheet !== values.sheet) return
  for (const other of fellows(store, { ...old, values }))
    updateAnalysis(store, other.id, {
      values: accepting(other.values, [...acceptedIn(other.values), ...added]),
    })
}
