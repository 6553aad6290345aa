/** The covariate's effect, adjusted for other columns. */
import { joined } from '../../../../common/wording.ts'
import { detail, draft, type Draft } from '../../../../document/blocks.ts'
import { fixed, pStatement } from '../../../../document/format.ts'
import { adjustedFit, adjustersOf } from '../../../answer/rows.ts'
import { likelihoodLead } from '../answer.ts'
import type { Context, Part, Sentence } from '../../../answer/part.ts'
import { differenceSentence } from '../../../sections/answer/sentences.ts'
import { adjustmentNotices } from './notices.ts'
import { besideTable, coefficientTable, NOT_CAUSES, testsTable } from './tables.ts'

function adjustmentDrafts(context: Context): Draft[] {
  const regression = adjustedFit(context.group)
  if (!regression) return []
  return [
    draft('adjusted', 'comparison', null, [besideTable(context, regression), testsTable(context, regression)]),
    detail(draft('adjusted-coefficients', 'comparison', 'Coefficients', [coefficientTable(context, regression)])),
  ]
}

function adjustmentResults(context: Context): Sentence[] {
  const { run, group } = context
  const regression = adjustedFit(group)
  if (!regression) return []
  const unadjusted = likelihoodLead(run, group, group.covariate)
  const before = unadjusted && differenceSentence({ run, group, lead: unadjusted })
  const adjusters = adjustersOf(regression)
  const others = regression.tests.slice(1).flatMap(({ statistic, df, p }, index) => {
    const name = adjusters[index] ?? `the interaction with ${adjusters[index - adjusters.length]}`
    return p === null ? [] : `${pStatement(p)} for ${name} (χ² = ${fixed(statistic, 2)}, ${df} df)`
  })
  return [
    before && before.replace(/^The/, 'Before adjustment the'),
    others.length > 0 && `The other terms gave ${joined(others)}.`,
    NOT_CAUSES,
  ]
}

export const ADJUSTMENT: Part = {
  heading: 'Adjustment',
  notices: adjustmentNotices,
  drafts: adjustmentDrafts,
  results: adjustmentResults,
}
