/** What a project's report is made from. */
import { REVIEW_ID, type ReviewSettings } from '../../analysis/answer/author-input.ts'
import { changesSince } from '../../analysis/answer/out-of-date.ts'
import type { FittedAnalysis } from '../../analysis/reports/review/entries.ts'
import { InputError } from '../../common/input-error.ts'
import { findLabel } from '../../common/nearest.ts'
import { listed } from '../../common/wording.ts'
import type { Project } from '../project/project.ts'
import type { RunContent } from '../project/records.ts'

export interface GatheredReview extends ReviewSettings {
  analyses: (Omit<FittedAnalysis, 'run'> & { content: RunContent | null })[]
}

/** The latest run of each analysis that is named, or with no names of all that have a run. */
export function latestRuns(project: Project, names: string[] = []): number[] {
  const { analyses } = project.tree()
  const known = analyses.map(({ name }) => name)
  const named = names.map((name) => {
    const analysis = analyses[findLabel(name, known)]
    if (!analysis)
      throw new InputError(
        'no-analysis',
        `${project.path} has no analysis "${name}". It has ${listed(known, 30) || 'none'}.`,
      )
    if (analysis.runs.length === 0)
      throw new InputError('no-runs', `"${analysis.name}" has not been run. Run it, or leave it out.`)
    return analysis
  })
  const ids = [...new Set(names.length > 0 ? named : analyses)].flatMap(({ runs }) => runs.at(-1)?.id ?? [])
  if (ids.length === 0) throw new InputError('no-runs', `${project.path} holds no runs. Run an analysis first.`)
  return ids
}

export function gatherReview(project: Project, runIds: number[] = latestRuns(project)): GatheredReview {
  const analyses = runIds.map((id) => {
    const content = project.authoredRun(id)
    const { name, dataSetId } = project.analysis(content.analysisId)
    const dataSet = project.dataSet(dataSetId)
    const isStale = changesSince(content.run, content.table, dataSet) !== null
    return { id: content.analysisId, name, of: null, isStale, content }
  })
  return { ...project.authored().review[REVIEW_ID], analyses }
}
