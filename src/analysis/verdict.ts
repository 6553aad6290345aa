/** What happened to a fit, in plain words, and whether its summary can be used. */
import type { Entry } from '../common/log.ts'
import { joined } from '../common/wording.ts'
import { capitalised } from '../document/format.ts'
import type { Notice, Tone } from '../document/types.ts'
import { ARMS } from '../engine/arms.ts'
import type { Bound, Fit } from '../engine/results.ts'
import { FEW_STUDIES } from '../engine/summary/robustness/alternatives.ts'
import { assumedConstant, concerns, decisiveFit, mainFit, roleOf } from './group-facts.ts'
import { forLevel } from './names.ts'
import type { Group, Run } from './run.ts'
import { FAILURE_CAUSES } from './summary/finding-log.ts'

/** The log's codes for what a verdict says in its own words. */
const STATUS_CODES = [
  'one-study',
  'separated',
  'poorly-determined',
  'boundary',
  'few-studies',
  ...Object.keys(FAILURE_CAUSES),
]

/** The log's codes for faults in the data or options that can make a sound fit misleading. */
const INPUT_DOUBTS = [
  'mixed-tests',
  'repeated-study',
  'similar-labels',
  'extrapolated',
  'unlikely-alpha',
  'counts-disagree',
  'uneven-row',
]

function boundText(bound: Bound): string {
  if (bound === 'correlation')
    return 'the correlation between sensitivity and specificity is estimated as exactly 1 or −1'
  return `the variation in ${bound} between studies is estimated as zero`
}

function boundarySentences({ bounds, variances }: Fit): string[] {
  if (bounds.length === 0) return []
  const where = variances === 'unequal' ? ' at some level' : ''
  return [
    `The fit is on a boundary${where}: ${joined(bounds.map(boundText))}. This is common with few or small studies, which say little about how studies differ.`,
  ]
}

function separationSentences(run: Run, fit: Fit): string[] {
  return ARMS.flatMap((arm) =>
    [1, 0, undefined].flatMap((value) => {
      const levels = fit.levels.filter(
        (level) => level.separated.includes(arm) && level.summary[arm]?.estimate === value,
      )
      if (levels.length === 0) return []
      const labels = run.options.cvtype === 'con' ? [] : levels.flatMap((level) => level.label ?? [])
      const where = labels.length > 0 ? ` for ${joined(labels)}` : ''
      return value === undefined
        ? `No study gives a ${arm}${where}.`
        : `Every study found a ${arm} of ${100 * value}%${where}, so it is not modelled: its limits are exact ones on the pooled counts, and allow for no variation between studies.`
    }),
  )
}

function poorSentences(run: Run, fit: Fit): string[] {
  const names = fit.levels.flatMap((level) => level.poorlyDetermined.map((arm) => arm + forLevel(run, level)))
  if (names.length === 0) return []
  return [
    `The summary ${joined(names)} ${names.length > 1 ? 'are' : 'is'} poorly determined: very different values fit the data almost as well.`,
  ]
}

/** A model without a variance converges on any data, however much the studies differ. */
export function assumptionSentences(fit: Fit | null): string[] {
  const arms = ARMS.filter((arm) => fit?.levels.some((level) => assumedConstant(level).includes(arm)))
  if (arms.length === 0) return []
  return [
    `The model assumes no variation between studies in ${arms.join(' or ')}; if there is any, the limits are too narrow.`,
  ]
}

export function isPoorlyDetermined(fit: Fit): boolean {
  return fit.levels.some((level) => level.poorlyDetermined.length > 0)
}

/** Sentences that say what happened; none for a fit with nothing unusual. */
export function findings(run: Run, group: Group, fit: Fit): string[] {
  if (fit.failure) return [`The model could not be fitted: ${FAILURE_CAUSES[fit.failure]}.`]
  const isOverfitted = group.studies <= FEW_STUDIES && fit.parameterCount > group.studies
  return [
    ...poorSentences(run, fit),
    ...separationSentences(run, fit),
    ...assumptionSentences(fit),
    ...boundarySentences(fit),
    ...(isOverfitted
      ? [`With ${group.studies} studies, ${fit.parameterCount} parameters are too many to estimate well.`]
      : []),
  ]
}

function notice(tone: Tone, title: string, sentences: string[], entry?: Entry): Notice {
  return {
    kind: 'notice',
    tone,
    title,
    text: [...sentences, entry?.advice ?? []].flat().join(' '),
    offer: entry?.offer,
  }
}

function withoutModel(group: Group): Notice {
  if (group.studies === 0) return notice('caution', 'There is no summary', ['No study is left in this group.'])
  if (group.studies > 1)
    return notice('problem', 'There is no summary', ['The analysis of this group stopped with an error.'])
  return notice('caution', 'One study: there is no summary', [
    "A meta-analysis needs at least two. These are the study's own results, with exact limits.",
  ])
}

export function verdictOf(run: Run, group: Group, fit: Fit | null = decisiveFit(group)): Notice {
  if (!fit) return withoutModel(group)
  const found = findings(run, group, fit)
  const entries = concerns(run, group).filter((entry) => entry.fit === roleOf(group, fit))
  const told = entries.filter((entry) => STATUS_CODES.includes(entry.code))
  const next = told.find((entry) => entry.offer) ?? told[0]
  if (fit.failure) {
    const stage = group.covariate && fit === group.basic ? 'Even without the covariate, ' : ''
    return notice(
      'problem',
      'The model failed: there is no summary',
      [capitalised(`${stage}${FAILURE_CAUSES[fit.failure]}.`)],
      next,
    )
  }
  if (isPoorlyDetermined(fit)) return notice('problem', 'The summary should not be relied on', found, next)
  const doubtsInput = [...concerns(run, null), ...concerns(run, group)].some((entry) =>
    INPUT_DOUBTS.includes(entry.code),
  )
  if (doubtsInput || entries.length > told.length) {
    const sentences = found.length > 0 ? found : ['The model converged, but a check on it or its data raised a doubt.']
    return notice('caution', 'Read the warnings before using the summary', sentences, next)
  }
  if (found.length > 0) return notice('caution', 'The summary can be used, with care', found, next)
  return notice('good', 'The summary can be used', ['The model converged, and every parameter could be estimated.'])
}

/** The warnings and failures to show beside a group's verdict: not those that it tells, nor those of a model left out. */
export function otherConcerns(run: Run, group: Group): Entry[] {
  return concerns(run, group).filter((entry) => {
    if (entry.fit !== 'basic' || decisiveFit(group) === group.basic) return !STATUS_CODES.includes(entry.code)
    return run.options.incbasic || entry.level !== 'warning'
  })
}

/** Why a group has nothing that rests on a summary; null if it has a summary. */
export function whyNoSummary(group: Group): string | null {
  const fit = mainFit(group)
  if (!fit)
    return `This needs a meta-analysis, and there is ${group.studies === 1 ? 'only one study' : 'none for this group'}.`
  return fit.status === 'failed' ? 'This needs a fitted model, and the model failed.' : null
}
