import type { Entry } from '../common/log.ts'
import { warningsAbout } from './group-facts.ts'
import { NO_LEAD, type Lead, type Result, type Summary } from './lead.ts'
import { BAYESIAN_FIT } from './methods/bayes/method.ts'
import { LATENT_CLASS } from './methods/latent/method.ts'
import { SUMMARY_MODEL } from './methods/summary/method.ts'
import { NUMERICAL_CHECKS } from './methods/summary/output/diagnostics.ts'
import { THRESHOLD_MODEL } from './methods/thresholds/method.ts'
import type { Options } from './options.ts'
import type { Context, Method, Notice, Part, Variant } from './part.ts'
import { ADJUSTMENT } from './methods/summary/adjustment/adjustment.ts'
import { ANSWER } from './parts/answer/answer.ts'
import { COMPARISON } from './parts/comparison.ts'
import { CONSEQUENCES } from './parts/consequences/consequences.ts'
import { DEEKS_TEST } from './parts/deeks.ts'
import { FOREST_PLOT } from './parts/forest-plot.ts'
import { HETEROGENEITY } from './parts/heterogeneity.ts'
import { INFLUENCE } from './parts/influence.ts'
import { INFORMATION } from './parts/information.ts'
import { CERTAINTY } from './parts/quality/certainty.ts'
import { lowRiskName, SENSITIVITY_ANALYSES } from './parts/quality/sensitivity.ts'
import { STUDY_QUALITY } from './parts/quality/study-quality.ts'
import { NETWORK } from './parts/network/network.ts'
import { STUDY_TABLE } from './parts/study-table.ts'
import { TREND } from './parts/trend.ts'
import { WRITE_UP } from './parts/writeup.ts'
import type { Group, Refit, Run } from './run.ts'

/** Every part, in the order of the report: the answer, the guide's output (its section 4.2.2 d), then the rest. */
export const PARTS = [
  ANSWER,
  FOREST_PLOT,
  STUDY_TABLE,
  STUDY_QUALITY,
  INFORMATION,
  SUMMARY_MODEL,
  BAYESIAN_FIT,
  ADJUSTMENT,
  THRESHOLD_MODEL,
  LATENT_CLASS,
  TREND,
  NETWORK,
  COMPARISON,
  HETEROGENEITY,
  SENSITIVITY_ANALYSES,
  INFLUENCE,
  DEEKS_TEST,
  CONSEQUENCES,
  CERTAINTY,
  WRITE_UP,
  NUMERICAL_CHECKS,
] as const

export function isMethod(part: Part): part is Method {
  return 'lead' in part
}

const EVERY_PART: readonly Part[] = PARTS

/** The method that takes the place of the others, if these options ask for one. */
export function soleMethod(options: Options): Method | undefined {
  return EVERY_PART.filter(isMethod).find((method) => method.isUsed(options) === 'alone')
}

/** Every part but those that these options do not use. */
export function partsFor(options: Options): Part[] {
  const alone = soleMethod(options)
  return EVERY_PART.filter((part) => {
    if (isMethod(part)) return alone ? part === alone : part.isUsed(options)
    return !part.options || !Object.keys(part.options).every((name) => alone?.ignores?.includes(name))
  })
}

/** The names of the models in use that neither RevMan nor the R script can repeat. */
export function specialModels(options: Options): string[] {
  return partsFor(options).flatMap((part) => (isMethod(part) && part.name) || [])
}

/** Why an option has no effect beside the sole method: it ignores it, or the option is another method's. */
export function ignoredBySoleMethod(name: string, options: Options): string | null {
  const alone = soleMethod(options)
  const owner = EVERY_PART.find((part) => part.options && name in part.options)
  const isIgnored = alone?.ignores?.includes(name) || (owner && owner !== alone && isMethod(owner))
  return alone && isIgnored ? `${alone.name} has no such setting` : null
}

export function resultOf(run: Run, group: Group): Result {
  const methods = partsFor(run.options).filter(isMethod)
  const lead = methods.reduceRight<Lead | null>((found, method) => found ?? method.lead(run, group), null)
  return { run, group, lead: lead ?? NO_LEAD }
}

export function summariesOf(run: Run, group: Group): Summary[] {
  return resultOf(run, group).lead.summaries
}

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
