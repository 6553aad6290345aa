/** A stored fit read at a threshold that the user is trying, with no refit. */
import type { Block } from '../../../document/types.ts'
import { accuracyAt } from '../../../engine/thresholds/accuracy-at.ts'
import type { ThresholdFit } from '../../../engine/thresholds/results.ts'
import type { Context } from '../../answer/part.ts'
import { summarySentence } from '../../sections/answer/sentences.ts'
import { CONSEQUENCES } from '../../sections/consequences/consequences.ts'
import { summaryAt } from './answer.ts'

/** Its accuracy in a sentence, and its results for 1,000 people without their figures. Null is the best threshold. */
export function resultsAt(
  context: Context,
  fit: ThresholdFit,
  threshold: number | null,
): { sentence: string; blocks: Block[] } {
  const summary = summaryAt(context.group, fit, threshold === null ? fit.optimal : accuracyAt(fit.lines, threshold))
  const drafts = CONSEQUENCES.drafts({ ...context, lead: { ...context.lead, summaries: [summary] } })
  const blocks = drafts.flatMap((draft) => draft.blocks).filter(({ kind }) => kind !== 'illustration')
  return { sentence: summarySentence(context, summary), blocks }
}
