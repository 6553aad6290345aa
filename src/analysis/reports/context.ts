import type { Entry } from '../../common/log.ts'
import type { Notice } from '../../common/notice.ts'
import type { Context, Part, Variant } from '../answer/part.ts'
import type { Result } from '../answer/result.ts'
import { warningsAbout } from '../answer/rows.ts'
import type { Group, Refit, Run } from '../answer/run.ts'
import { resultOf } from '../models/choose.ts'
import { lowRiskName } from '../sections/quality/sensitivity.ts'
import { partsFor } from './parts.ts'

export function noticesOf(result: Result): Notice[] {
  return partsFor(result.run.options).flatMap((part) => part.notices?.(result) ?? [])
}

/** The warnings about data and options that put a summary in doubt, from before an entry said so itself. */
const DOUBTS_OF_FORMAT_1 = [
  'mixed-tests',
  'repeated-study',
  'similar-labels',
  'extrapolated',
  'unlikely-alpha',
  'counts-disagree',
  'uneven-row',
]

function withSeverity(entry: Entry): Notice {
  const isDoubt = entry.level === 'warning' && (entry.fit !== undefined || DOUBTS_OF_FORMAT_1.includes(entry.code))
  return isDoubt && !entry.severity ? { ...entry, severity: 'doubt', paper: entry.message } : entry
}

function variantsOf(run: Run, { lowRisk, ticked }: Group): Variant[] {
  const variant = (key: Variant['key'], name: string, refit: Refit): Variant => ({
    key,
    name,
    context: contextOf({ ...run, groups: [refit], log: refit.log }, refit),
  })
  return [
    lowRisk ? variant('low-risk', lowRiskName(run.options, lowRisk), lowRisk) : [],
    ticked ? variant('ticked', ticked.name, ticked) : [],
  ].flat()
}

/** The parts' notices as they are today, and what only the log knows: how the data were read, and how the search went. */
export function contextOf(run: Run, group: Group, parts: readonly Part[] = partsFor(run.options)): Context {
  const result = resultOf(run, group)
  const fresh = noticesOf(result).map((notice) => ({ ...notice, group: group.by ?? undefined }))
  const logged = [...(group.by === null ? [] : warningsAbout(run, null)), ...warningsAbout(run, group)].filter(
    ({ code, fit }) => !fresh.some((notice) => notice.code === code && notice.fit === fit),
  )
  return { ...result, notices: [...logged.map(withSeverity), ...fresh], parts, variants: variantsOf(run, group) }
}

export function contextsOf(run: Run): Context[] {
  return run.groups.map((group) => contextOf(run, group))
}
