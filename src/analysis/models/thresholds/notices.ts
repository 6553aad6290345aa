/** What a clinician must know about the fit. In order of importance. */
import { groupBy } from '../../../common/group-by.ts'
import { note } from '../../../common/log.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import { counted, joined } from '../../../common/wording.ts'
import { capitalised } from '../../../document/format.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import type { ThresholdFailure, ThresholdFit } from '../../../engine/thresholds/results.ts'
import type { Options } from '../../options/spec.ts'
import { lackWords } from '../../selection/threshold-rows.ts'
import type { FittedGroup } from '../fits.ts'
import { boundaryOfFew } from '../likelihood/boundary-notices.ts'
import { FAILURE_CAUSES, eventEntry } from '../likelihood/search-log.ts'
import { accuracyNotices, poorlyDeterminedNotices, unmodelled } from '../likelihood/notices.ts'
import type { FitResult } from '../model.ts'
import { bestThreshold, inUnit, observedRange, PEOPLE } from './names.ts'

/** With fewer studies that give several thresholds, the curve's steepness is theirs alone. */
const FEWEST_WITH_SEVERAL = 3

function failureWords(failure: ThresholdFailure, { threshold }: Options): { reason: string; advice: string } {
  const eachOnItsOwn = `Analyse each threshold on its own, with --byvar "${threshold}" in place of --threshold.`
  switch (failure.cause) {
    case 'one-threshold':
    case 'one-threshold-each':
      return lackWords(failure.cause, threshold)
    case 'nobody-between':
      return {
        reason: `no study has anybody ${PEOPLE[failure.arm]} between two of its thresholds, so nothing shows how ${failure.arm} changes with the threshold`,
        advice: eachOnItsOwn,
      }
    case 'scale-undetermined':
      return {
        reason: `${failure.arm} jumps between 0% and 100% from one threshold to the next, so how fast it changes has no finite estimate`,
        advice: eachOnItsOwn,
      }
    case 'iteration-limit':
      return { reason: FAILURE_CAUSES[failure.cause], advice: 'Raise or remove the limit in tech.' }
    case 'no-convergence':
      return { reason: FAILURE_CAUSES[failure.cause], advice: `Try the other scale (thresholdscale). ${eachOnItsOwn}` }
  }
}

function extrapolation(fit: ThresholdFit): Notice[] {
  const { lower, upper } = fit.lines.observed
  const outside = fit.at.map(({ threshold }) => threshold).filter((value) => value < lower || value > upper)
  if (outside.length === 0) return []
  const message = `Accuracy at ${joined(outside.map((value) => inUnit(value, fit)))} is an extrapolation: the studies' thresholds run from ${observedRange(fit)}.`
  const advice = 'Report thresholds within that range (thresholdat).'
  const offer = { label: 'Report at the quartiles', options: { thresholdat: '' } }
  return [caution('extrapolated', 'doubt', message, { gist: 'a threshold lies beyond the studies', advice, offer })]
}

function optimumAtEdge(fit: ThresholdFit): Notice[] {
  const { edge } = fit.optimal
  if (!edge) return []
  const [end, beyond] = edge === 'lower' ? ['lowest', 'lower'] : ['highest', 'higher']
  const message = `The best threshold, ${bestThreshold(fit)}, is the ${end} that was studied, so it has no interval, and a ${beyond} one may be better.`
  const advice = 'Call it the best of the thresholds studied.'
  return [caution('optimum-at-edge', 'care', message, { gist: `a ${beyond} threshold may be better`, advice })]
}

function uncertainOptimum({ leading }: FittedGroup, fit: ThresholdFit): Notice[] {
  const { lower, upper } = (leading === 'small-sample' ? fit.optimal.smallSample : fit.optimal).threshold
  const { observed } = fit.lines
  if (lower === null || upper === null || (lower >= observed.lower && upper <= observed.upper)) return []
  const gist = 'the best threshold may lie outside the range studied'
  const message = `The interval of the best threshold reaches beyond the thresholds studied (${observedRange(fit)}), so it is uncertain.`
  return [caution('optimum-uncertain', 'care', message, { gist, advice: 'Report it with its interval.' })]
}

function fewWithSeveral({ rows, studies }: FittedGroup): Notice[] {
  const several = [...groupBy(rows, (row) => row.study).values()].filter((own) => own.length > 1).length
  if (several >= Math.min(studies, FEWEST_WITH_SEVERAL)) return []
  const gist = `only ${counted(several, 'study gives', 'studies give')} more than one threshold`
  const message = `${capitalised(gist)}. How fast accuracy changes with the threshold rests mainly on ${several > 1 ? 'them' : 'it'}, and is assumed to be the same in every study.`
  return [caution('few-with-several-thresholds', 'care', message, { gist, advice: 'Say so with the result.' })]
}

function boundary({ bounds, parameters, lines }: ThresholdFit): Notice[] {
  if (bounds.length === 0) return []
  const found = bounds.map((bound) =>
    bound === 'correlation'
      ? `the correlation between a study's test values in people with and without the condition is estimated as exactly ${(parameters.corr?.estimate ?? 0) < 0 ? '−1' : '+1'}`
      : `the variation in ${bound} between studies is estimated as zero`,
  )
  const message = `The fit is on a boundary: ${joined(found)}.`
  if (Math.min(...Object.values(lines.studies)) >= STUDIES_NEEDED.standardLimits) {
    return [{ level: 'warning', code: 'boundary', message, paper: message }]
  }
  return [boundaryOfFew(message, { advice: 'Say so with the result.' })]
}

function integration(fit: ThresholdFit, options: Options): Notice[] {
  const points = fit.quadraturePoints
  return [
    !fit.quadratureSettled && eventEntry({ code: 'quadrature-unsettled', points, fit: 'basic' }, options),
    fit.accuracyCheck === null && eventEntry({ code: 'accuracy-check-failed', fit: 'basic' }, options),
    ...accuracyNotices(fit.accuracyCheck),
  ].flatMap((notice) => notice || [])
}

export function thresholdNotices({ run: { options }, group }: FitResult): Notice[] {
  const fit = group.thresholds
  if (!fit) return unmodelled(group)
  if (fit.status === 'failed') {
    const { reason, advice } = failureWords(fit.failure, options)
    const message = `The model for several thresholds could not be fitted: ${reason}.`
    return [caution(fit.failure.cause, 'unusable', message, { level: 'model-failure', advice })]
  }
  const isAuto = options.limits === 'auto' && group.leading === 'small-sample'
  return [
    ...poorlyDeterminedNotices(fit.poorlyDetermined, { advice: "Report each study's own results." }),
    ...extrapolation(fit),
    ...integration(fit, options),
    ...optimumAtEdge(fit),
    ...uncertainOptimum(group, fit),
    ...fewWithSeveral(group),
    ...boundary(fit),
    ...(isAuto
      ? [note('no-bayesian-form', 'This model has no Bayesian form, so the answer has small-sample intervals.')]
      : []),
  ]
}
