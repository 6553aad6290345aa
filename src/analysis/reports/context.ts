import type { Entry } from '../../common/log.ts'
import { warningsAbout } from '../answer/rows.ts'
import { NO_LEAD, type Lead, type Result, type Summary } from '../answer/answer.ts'
import { BAYESIAN_FIT } from '../models/bayes/model.ts'
import { LATENT_CLASS } from '../models/latent/model.ts'
import { SUMMARY_MODEL } from '../models/likelihood/model.ts'
import { NUMERICAL_CHECKS } from '../models/likelihood/output/diagnostics.ts'
import { THRESHOLD_MODEL } from '../models/thresholds/model.ts'
import type { Options } from '../options/spec.ts'
import type { Context, Method, Part, Variant } from '../answer/part.ts'
import type { Notice } from '../../common/notice.ts'
import { ADJUSTMENT } from '../models/likelihood/adjustment/adjustment.ts'
import { ANSWER } from '../sections/answer/answer.ts'
import { COMPARISON } from '../sections/comparison.ts'
import { CONSEQUENCES } from '../sections/consequences/consequences.ts'
import { DEEKS_TEST } from '../sections/deeks.ts'
import { FOREST_PLOT } from '../sections/forest-plot.ts'
import { HETEROGENEITY } from '../sections/heterogeneity.ts'
import { INFLUENCE } from '../models/likelihood/influence.ts'
import { INFORMATION } from '../sections/information.ts'
import { CERTAINTY } from '../sections/quality/certainty.ts'
import { lowRiskName, SENSITIVITY_ANALYSES } from '../sections/quality/sensitivity.ts'
import { STUDY_QUALITY } from '../sections/quality/study-quality.ts'
import { NETWORK } from '../sections/network/network.ts'
import { STUDY_TABLE } from '../sections/study-table.ts'
import { TREND } from '../sections/trend.ts'
import { WRITE_UP } from '../sections/writeup.ts'
import type { Group, Refit, Run } from '../answer/run.ts'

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
    return !alone || ![INFLUENCE, DEEKS_TEST, NUMERICAL_CHECKS].some((other) => other === part)
  })
}

/** The names of the models in use that neither RevMan nor the R script can repeat. */
export function specialModels(options: Options): string[] {
  return partsFor(options).flatMap((part) => (isMethod(part) && part.name) || [])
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
