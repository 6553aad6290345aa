/** The covariate's effect, adjusted for other columns. */
import { detail, draft, type Draft } from '../../../../document/blocks.ts'
import type { Part, Sentence } from '../../../answer/part.ts'
import { otherFit } from '../../../answer/result.ts'
import { differenceSentence } from '../../../answer/claims.ts'
import { adjustedFit } from '../../fits.ts'
import type { FitContext, FitResult } from '../../model.ts'
import { adjustmentNotices } from './notices.ts'
import { besideTable, coefficientTable, NOT_CAUSES, testsTable } from './tables.ts'

function adjustmentDrafts(context: FitContext): Draft[] {
  const regression = adjustedFit(context.group)
  if (!regression) return []
  return [
    draft('adjusted', 'robustness', 'Before and after adjustment', [besideTable(context)]),
    detail(draft('adjusted-tests', 'parameters', 'Likelihood ratio tests', [testsTable(context, regression)])),
    detail(draft('adjusted-coefficients', 'parameters', 'Coefficients', [coefficientTable(context, regression)])),
  ]
}

function adjustmentResults(context: FitContext): Sentence[] {
  const unadjusted = otherFit(context.answer, 'unadjusted')
  const before = unadjusted && differenceSentence({ ...context, answer: unadjusted })
  return context.answer.adjusters.length > 0
    ? [before && `Before adjustment, ${before[0].toLowerCase()}${before.slice(1)}`, NOT_CAUSES]
    : []
}

export const ADJUSTMENT: Part<FitResult> = {
  heading: 'The adjusted model',
  notices: adjustmentNotices,
  drafts: adjustmentDrafts,
  results: adjustmentResults,
}
