/** The answers to doubts about the data. */
import { listOf, type OptionValues } from '../../../analysis/options/spec.ts'
import type { DataDoubt } from '../../../analysis/selection/doubts.ts'
import type { AnalysisItem } from '../../../contract/views.ts'
import { client, inOrder } from '../../client.ts'
import { withChanges } from '../../options/values.ts'
import { useProject } from '../../state/project.ts'
import { useWizardPlaces } from '../../state/wizard.ts'

/** Options to lay over the analysis's, or the row of the sheet to go to. */
export type DoubtAnswer = { changes: OptionValues } | { correct: number }

export const DOUBT_TITLES: Record<DataDoubt['code'], string> = {
  'same-people': 'Are these the same people?',
  'whole-and-parts': 'The whole, or its parts?',
  'missing-code': 'Is this a code for a missing count?',
  'same-counts': 'Was this table entered twice?',
  'size-disagrees': 'Is one of these counts mistyped?',
}

/** In milliseconds. A dialog gives the focus back to its button as it closes, so the sheet takes it after that. */
const DIALOG_CLOSING = 50

export function showRow(id: number, row: number): void {
  const places = useWizardPlaces()
  places.open(id, { step: 'data', row: undefined })
  setTimeout(() => (places.of(id).row = row), DIALOG_CLOSING)
}

export function otherAnalyses({ id, dataSetId }: AnalysisItem): AnalysisItem[] {
  return useProject().view.analyses.filter((other) => other.dataSetId === dataSetId && other.id !== id)
}

/** Takes back the acceptance of a study from the other analyses, from which a new one would have it again. */
export async function doubtElsewhere(analysis: AnalysisItem, study: string): Promise<void> {
  for (const { id, values } of otherAnalyses(analysis)) {
    const accept = listOf(values, 'accept')
    if (!accept.includes(study)) continue
    const changed = withChanges(values, { accept: accept.filter((other) => other !== study) })
    await inOrder(() => client.request('analysis.update', { id, values: changed }))
  }
}
