/** Whether a summary can be used, from the notices about it. */
import type { Severity } from '../common/log.ts'
import type { Callout, Tone } from '../document/types.ts'
import type { Fit } from '../engine/results.ts'
import { decisiveFit, roleOf } from './group-facts.ts'
import type { Context, Notice } from './part.ts'
import type { Group } from './run.ts'

export function aboutFit({ group, notices }: Context, fit: Fit | null): Notice[] {
  return notices.filter((notice) => !notice.fit || (fit !== null && notice.fit === roleOf(group, fit)))
}

/** A doubt stands beside the verdict as a warning of its own, to be checked. The rest is the verdict's own text. */
function isTold({ severity }: Notice): boolean {
  return severity === 'care' || severity === 'unusable'
}

function judgement(group: Group, fit: Fit | null, notices: Notice[]): [Tone, title: string, otherwise: string] {
  const has = (severity: Severity): boolean => notices.some((notice) => notice.severity === severity)
  if (!fit && group.studies === 1) return ['caution', 'One study: there is no summary', '']
  if (!fit)
    return [
      group.studies ? 'problem' : 'caution',
      'There is no summary',
      'The analysis of this group stopped with an error.',
    ]
  if (fit.failure) return ['problem', 'The model failed: there is no summary', '']
  if (has('unusable')) return ['problem', 'The summary should not be relied on', '']
  if (has('doubt')) {
    return [
      'caution',
      'Read the warnings before using the summary',
      'The model converged, but a check on it or its data raised a doubt.',
    ]
  }
  if (has('care')) return ['caution', 'The summary can be used, with care', '']
  return ['good', 'The summary can be used', 'The model converged, and every parameter could be estimated.']
}

export function verdictOf(context: Context, fit: Fit | null = decisiveFit(context.group)): Callout {
  const notices = aboutFit(context, fit)
  const told = notices.filter(isTold)
  const next = told.find((notice) => notice.offer) ?? told.find((notice) => notice.advice)
  const [tone, title, otherwise] = judgement(context.group, fit, notices)
  const text = [...told.map(({ message }) => message), next?.advice ?? []].flat().join(' ') || otherwise
  return { kind: 'notice', tone, title, text, offer: next?.offer }
}

/** The warnings and failures to show beside a group's verdict: not those that it tells, nor those of a model left out. */
export function warningsBeside(context: Context): Notice[] {
  const { run, group, notices } = context
  const own = aboutFit(context, decisiveFit(group))
  return notices.filter((notice) => {
    if (notice.level === 'note' || (context.hasOverview && !notice.group)) return false
    if (own.includes(notice)) return !isTold(notice)
    return notice.fit === 'basic' && (run.options.incbasic || notice.level !== 'warning')
  })
}
