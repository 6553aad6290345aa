/** Whether a summary can be used, from the notices about it: one sentence, one action, and the reasons. */
import type { Severity } from '../../common/log.ts'
import type { Notice } from '../../common/notice.ts'
import type { Callout, Tone } from '../../document/types.ts'
import type { Answer } from './answer.ts'
import type { Context } from './part.ts'
import { pooledSummaries } from './result.ts'

/** A doubt stands beside the verdict as a warning of its own, to be checked. The rest are the verdict's reasons. */
function isReason({ severity, code }: Notice): boolean {
  return severity === 'care' || severity === 'unusable' || code === 'boundary'
}

const JUDGEMENTS: [Severity, Tone, string][] = [
  ['unusable', 'problem', 'The summary should not be relied on'],
  ['doubt', 'caution', 'Read the warnings before using the summary'],
  ['care', 'caution', 'Use the summary with care'],
]

/** The troubles of a likelihood fit that stands beside the answer are not the answer's. */
export function isAbout(answer: Answer, { fit }: Notice): boolean {
  return !fit || fit === answer.fit
}

export function noticesOfAnswer({ answer, notices }: Context): Notice[] {
  return notices.filter((notice) => isAbout(answer, notice))
}

type Heading = Pick<Callout, 'tone' | 'title'>

export const FAILED: Heading = { tone: 'problem', title: 'The model failed: there is no summary' }

function withoutSummary({ group, answer }: Context): Heading | null {
  if (answer.status === 'failed') return FAILED
  if (pooledSummaries(answer).length > 0) return null
  if (group.studies === 1) return { tone: 'caution', title: 'One study: there is no summary' }
  return { tone: group.studies ? 'problem' : 'caution', title: 'There is no summary' }
}

/** `missing` is why there is nothing to judge. */
export function verdictFrom(notices: Notice[], missing: Heading | null): Callout {
  const reasons = notices.filter(isReason).map(({ message }) => message)
  const judgement = JUDGEMENTS.find(([severity]) => notices.some((notice) => notice.severity === severity))
  // The parts give their notices in order of importance.
  const worst = notices.filter((notice) => judgement && notice.severity === judgement[0])
  const { advice = '', offer } = worst.find((notice) => notice.advice) ?? {}
  if (missing) {
    const text = [...worst.map(({ message }) => message), advice].join(' ').trim()
    return { kind: 'notice', ...missing, text: text || 'The analysis of this group stopped with an error.', offer }
  }
  if (!judgement) {
    const text = 'Report it with its intervals, and with how much the studies differ.'
    return { kind: 'notice', tone: 'good', title: 'The summary can be used', text, reasons }
  }
  const [severity, tone, opening] = judgement
  const gist = worst.find((notice) => notice.gist)?.gist
  const action = severity === 'doubt' ? { text: 'Each warning says what to check.' } : { text: advice, offer }
  return { kind: 'notice', tone, title: gist ? `${opening}: ${gist}` : opening, ...action, reasons }
}

export function verdictOf(context: Context): Callout {
  return verdictFrom(noticesOfAnswer(context), withoutSummary(context))
}

/** The warnings and failures to show beside a group's verdict: not its reasons, nor those that an overview has given. */
export function warningsBeside(context: Context): Notice[] {
  return noticesOfAnswer(context).filter(
    (notice) => notice.level !== 'note' && !isReason(notice) && (!context.hasOverview || notice.group !== undefined),
  )
}
