/** Whether a summary can be used, from the notices about it: one sentence, one action, and the reasons. */
import type { Severity } from '../../common/log.ts'
import type { Notice } from '../../common/notice.ts'
import type { Callout, Tone } from '../../document/types.ts'
import type { FittedModel } from '../../engine/results.ts'
import type { Result } from './answer.ts'
import type { Context } from './part.ts'
import { adjustedFit, decisiveFit, roleOf, showsPooled } from './rows.ts'
import type { Group } from './run.ts'

/** The maximum likelihood fit whose results lead. Where another method's do, its troubles are not the summary's. */
export function leadingFit({ group, lead }: Result): FittedModel | null {
  return lead.limits === 'bayes' ? null : (adjustedFit(group) ?? decisiveFit(group))
}

export function aboutFit({ group, notices }: Context, fit: FittedModel | null): Notice[] {
  return notices.filter((notice) => !notice.fit || (fit !== null && notice.fit === roleOf(group, fit)))
}

/** A doubt stands beside the verdict as a warning of its own, to be checked. The rest are the verdict's reasons. */
function isReason({ severity, code }: Notice): boolean {
  return severity === 'care' || severity === 'unusable' || code === 'boundary'
}

const JUDGEMENTS: [Severity, Tone, string][] = [
  ['unusable', 'problem', 'The summary should not be relied on'],
  ['doubt', 'caution', 'Read the warnings before using the summary'],
  ['care', 'caution', 'Use the summary with care'],
]

function withoutSummary({ group, lead }: Context, fit: FittedModel | null): Pick<Callout, 'tone' | 'title'> | null {
  if (fit?.failure) return { tone: 'problem', title: 'The model failed: there is no summary' }
  if (lead.summaries.length > 0) return null
  if (group.studies === 1) return { tone: 'caution', title: 'One study: there is no summary' }
  return { tone: group.studies ? 'problem' : 'caution', title: 'There is no summary' }
}

/** `fit` asks about one maximum likelihood fit, in place of the results that lead. */
export function verdictOf(context: Context, fit: FittedModel | null = leadingFit(context)): Callout {
  const notices = aboutFit(context, fit)
  const reasons = notices.filter(isReason).map(({ message }) => message)
  const judgement = JUDGEMENTS.find(([severity]) => notices.some((notice) => notice.severity === severity))
  // The parts give their notices in order of importance.
  const worst = notices.filter((notice) => judgement && notice.severity === judgement[0])
  const { advice = '', offer } = worst.find((notice) => notice.advice) ?? {}
  const missing = withoutSummary(context, fit)
  if (missing) {
    const text = [...worst.map(({ message }) => message), advice].join(' ').trim()
    return { kind: 'notice', ...missing, text: text || 'The analysis of this group stopped with an error.', offer }
  }
  if (!judgement) {
    const text = 'Report it with its limits, and with how much the studies differ.'
    return { kind: 'notice', tone: 'good', title: 'The summary can be used', text, reasons }
  }
  const [severity, tone, opening] = judgement
  const gist = worst.find((notice) => notice.gist)?.gist
  const action = severity === 'doubt' ? { text: 'Each warning says what to check.' } : { text: advice, offer }
  return { kind: 'notice', tone, title: gist ? `${opening}: ${gist}` : opening, ...action, reasons }
}

/** The warnings and failures to show beside a group's verdict: not its reasons, nor those of a model that is not shown. */
export function warningsBeside(context: Context): Notice[] {
  const { run, group, notices } = context
  const fit = leadingFit(context)
  const own = aboutFit(context, fit)
  const shown = notices.filter((notice) => {
    if (notice.level === 'note' || (context.hasOverview && !notice.group)) return false
    if (own.includes(notice)) return !isReason(notice)
    if (notice.level !== 'warning') return fit === null || notice.fit === 'basic'
    // The model without the covariate has its own verdict, among its tables.
    return (
      fit !== null &&
      notice.fit === 'basic' &&
      notice.severity !== 'care' &&
      showsPooled(run, group) &&
      notice.code !== 'boundary'
    )
  })
  return shown.map((notice) => (own.includes(notice) ? notice : withModelName(group, notice)))
}

/** A notice as the log has it, naming its model where there are several. */
export function withModelName(group: Group, notice: Notice): Notice {
  if (!notice.fit || (!group.covariate && !group.bayes)) return notice
  const model = group.bayes ? 'Maximum likelihood fit' : 'Model'
  const which = group.covariate ? ` ${notice.fit === 'basic' ? 'without' : 'with'} the covariate` : ''
  // An entry that comes from the log has its model's name already.
  const name = notice.fit === 'regression' ? 'Adjusted model. ' : `${model}${which}. `
  return notice.message.includes(name) ? notice : { ...notice, message: name + notice.message }
}
