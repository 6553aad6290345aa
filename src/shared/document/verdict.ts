/** What happened to a fit, in plain words, and whether its summary can be used. */
import type { Bound, FailureCause, Fit } from '../../engine/results.ts'
import type { Group, Run } from '../analysis/run.ts'
import { joined } from '../analysis/wording.ts'
import { levelName } from './names.ts'
import { concerns, mainFit } from './subject.ts'
import type { Notice, Tone } from './types.ts'

const TOO_FEW_STUDIES = 3

const FAILURES: Record<FailureCause, string> = {
  'iteration-limit': 'The search for the best fit reached its limit of steps before it was done.',
  'no-convergence': 'The search for the best fit did not settle, from any starting point.',
  'singular-hessian': "The data do not determine all of the model's parameters.",
  'shape-unbounded': 'The shape of the HSROC curve has no finite estimate in these data.',
  'basic-failed': 'The model without the covariate, from which this one starts, could not be fitted.',
}

function boundText(bound: Bound): string {
  if (bound === 'correlation')
    return 'the correlation between sensitivity and specificity is estimated as exactly 1 or -1'
  return `the variation in ${bound} between studies is estimated as zero`
}

function where(run: Run, fit: Fit, flag: 'separated' | 'poorlyDetermined'): string {
  return joined(
    fit.levels
      .filter((level) => level[flag].length > 0)
      .map((level) => joined(level[flag]) + (level.label === null ? '' : ` for ${levelName(run, level)}`)),
  )
}

export function isPoorlyDetermined(fit: Fit): boolean {
  return fit.levels.some((level) => level.poorlyDetermined.length > 0)
}

/** Sentences that say what happened; none for a fit with nothing unusual. */
export function findings(run: Run, group: Group, fit: Fit): string[] {
  if (fit.failure) return [FAILURES[fit.failure]]
  const sentences = []
  if (fit.status === 'separated') {
    sentences.push(
      `The ${where(run, fit, 'separated')} cannot be modelled: every study found the same extreme value, 0% or 100%, or had nobody to count. Where there are counts, they are pooled and given exact limits, which allow for no variation between studies.`,
    )
  }
  if (fit.bounds.length > 0) {
    sentences.push(
      `The fit is on a boundary: ${joined(fit.bounds.map(boundText))}. This is common with few or small studies, and means that the data say little about how studies differ.`,
    )
  }
  if (isPoorlyDetermined(fit)) {
    sentences.push(
      `The summary ${where(run, fit, 'poorlyDetermined')} is poorly determined: very different values fit the data almost as well.`,
    )
  }
  if (group.studies <= TOO_FEW_STUDIES && fit.structure === 'full') {
    sentences.push(`With ${group.studies} studies, the full model has more parameters than the data can support.`)
  }
  return sentences
}

function notice(tone: Tone, title: string, ...sentences: string[]): Notice {
  return { kind: 'notice', tone, title, text: sentences.filter(Boolean).join(' ') }
}

export function verdictOf(run: Run, group: Group, fit: Fit | null = mainFit(group)): Notice {
  if (!fit) {
    return notice(
      'caution',
      'One study: there is no summary',
      "A meta-analysis needs at least two. These are the study's own results, with exact limits.",
    )
  }
  const found = findings(run, group, fit)
  const hasSimpler = fit.alternatives?.some((other) => other.status !== 'failed') ?? false
  if (fit.status === 'failed') {
    return notice(
      'problem',
      'The model failed: there is no summary',
      ...found,
      hasSimpler ? 'Some simpler models can be fitted.' : '',
    )
  }
  if (isPoorlyDetermined(fit)) {
    return notice('problem', 'The summary should not be relied on', ...found, 'A simpler model may give a usable one.')
  }
  if (found.length > 0) {
    return notice(
      'caution',
      'The summary can be used, with care',
      ...found,
      hasSimpler ? 'Check that the simpler models agree.' : '',
    )
  }
  const role = fit === group.covariate ? 'covariate' : 'basic'
  if (concerns(run, group).some((entry) => entry.fit === role)) {
    return notice(
      'caution',
      'Read the warnings before using the summary',
      'The model converged, but a check on it raised a doubt.',
    )
  }
  return notice('good', 'The summary can be used', 'The model converged, and every parameter could be estimated.')
}

/** Why a group has nothing that rests on a summary; null if it has a summary. */
export function whyNoSummary(group: Group): string | null {
  const fit = mainFit(group)
  if (!fit) return 'This needs a meta-analysis, and there is only one study.'
  return fit.status === 'failed' ? 'This needs a fitted model, and the model failed.' : null
}
