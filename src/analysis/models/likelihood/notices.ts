/** What a clinician must know about a finished fit, in words. */
import { note } from '../../../common/log.ts'
import { caution, type Notice, type Remedy } from '../../../common/notice.ts'
import { abridged, counted, joined, listed } from '../../../common/wording.ts'
import { fixed } from '../../../document/format.ts'
import { ARMS } from '../../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import type { FittedModel } from '../../../engine/results.ts'
import { TOLERATED_SHIFT } from '../../../engine/summary/robustness/accuracy-check.ts'
import { forLevel } from '../../answer/names.ts'
import type { Run } from '../../answer/run.ts'
import { quadratureOf } from '../../options/fitting.ts'
import type { Options } from '../../options/spec.ts'
import { assumedConstant, FIT_ROLES, type FittedGroup, isRandom } from '../fits.ts'
import type { FitResult } from '../model.ts'
import { boundaryNotices, separationNotices } from './boundary-notices.ts'
import { failureNotices } from './failure-notice.ts'
import { simplerModel } from './remedies.ts'

/** A model without a variance converges on any data, however much the studies differ. */
function assumedVariance(fit: FittedModel | null): Notice[] {
  const arms = ARMS.filter((arm) => fit?.levels.some((level) => assumedConstant(level).includes(arm)))
  if (arms.length === 0) return []
  const message = `The model assumes no variation between studies in ${joined(arms, 'or')}; if there is any, the intervals are too narrow.`
  const advice = 'Compare it with the full model (structure=full).'
  const gist = 'the model assumes that studies do not differ'
  return [caution('assumed-constant', 'care', message, { level: 'note', gist, advice })]
}

function standIn(fit: FittedModel): Notice[] {
  if (fit.form === fit.model || fit.status === 'failed') return []
  const message =
    "The HSROC model's shape has no finite estimate here, so there is no curve. The summary point and parameters are the bivariate model's."
  return [note('no-curve', message)]
}

/** `cause` is a further one, such as "too far from that value, ". */
export function poorlyDeterminedNotices(names: string[], remedy: Remedy, cause = ''): Notice[] {
  if (names.length === 0) return []
  const gist = 'very different values fit the data almost as well'
  const message = `The summary ${abridged(names)} ${names.length > 1 ? 'are' : 'is'} poorly determined: the studies are too few, ${cause}or too often at 0% or 100%, so ${gist}.`
  return [caution('poorly-determined', 'unusable', message, { gist, ...remedy })]
}

function poorlyDetermined(run: Run, fit: FittedModel): Notice[] {
  const names = fit.levels.flatMap((level) => level.poorlyDetermined.map((arm) => arm + forLevel(run, level)))
  const distance = fit.variances !== null && run.options.cvtype === 'con' ? 'too far from that value, ' : ''
  return poorlyDeterminedNotices(names, simplerModel(fit, run.options), distance)
}

function fewStudies(fit: FittedModel, studies: number, options: Options): Notice[] {
  if (studies >= STUDIES_NEEDED.fullModel || fit.parameterCount <= studies || fit.status === 'failed') return []
  const message = `${counted(fit.parameterCount, 'parameter')} are too many to estimate from ${counted(studies, 'study', 'studies')}.`
  return [caution('few-studies', 'care', message, { ...simplerModel(fit, options) })]
}

function loneLevels(fit: FittedModel): Notice[] {
  const names = fit.levels.filter((level) => level.region.studies === 1).map((level) => level.label ?? '')
  if (names.length === 0) return []
  const message = `Only one study has ${names.length > 1 ? 'each of the levels' : 'the level'} ${listed(names)}. Such a level's intervals rest on the variation among the other studies, and may be far too narrow.`
  const paper = 'The confidence intervals of a level with only one study may be far too narrow.'
  const advice = 'Merge it with a similar level (cvlevels), or leave that study out.'
  return [caution('lone-level', 'doubt', message, { paper, gist: 'a level has only one study', advice })]
}

function laplaceOnly(fit: FittedModel, options: Options): Notice[] {
  if (fit.variances !== 'nested' || fit.failure || !isRandom(fit)) return []
  const reason = 'nested effects are fitted by the Laplace approximation only'
  if (quadratureOf(options).points !== 1) return [note('qpoints-skipped', `One quadrature point is used: ${reason}.`)]
  return options.qcheck ? [note('qcheck-skipped', `The accuracy check (qcheck) is skipped: ${reason}.`)] : []
}

export function accuracyNotices(check?: { quadraturePoints: number; largestShift: number } | null): Notice[] {
  if (!check) return []
  const points = `${check.quadraturePoints} quadrature points`
  if (check.largestShift <= TOLERATED_SHIFT) {
    const message = `With more quadrature points, no summary estimate or end of an interval moved by more than ${fixed(Math.ceil(1000 * check.largestShift) / 10, 1)} percentage points.`
    return [{ ...note('accuracy-confirmed', message), paper: message }]
  }
  const message = `With ${points} a summary estimate or the end of an interval moved by ${fixed(100 * check.largestShift, 1)} percentage points, so these results depend on the approximation.`
  const advice = `Report the more exact fit (qpoints=${check.quadraturePoints}).`
  const offer = { label: `Refit with ${points}`, options: { qpoints: String(check.quadraturePoints) } }
  return [caution('accuracy-check', 'doubt', message, { gist: 'it depends on an approximation', advice, offer })]
}

export function unmodelled({ studies, rows }: FittedGroup): Notice[] {
  if (studies > 1) return []
  const message =
    studies === 0
      ? 'No study is left in this group, so no model was fitted.'
      : `There is only one study, "${rows[0].study}", so no model was fitted. Its own results are given, with exact confidence intervals.`
  return [caution('one-study', 'unusable', message, { advice: 'A meta-analysis needs at least two studies.' })]
}

export function fitNotices({ run, group }: FitResult): Notice[] {
  if (!group.basic) return unmodelled(group)
  const { options } = run
  const noticesOfFit = (fit: FittedModel): Notice[] => [
    ...failureNotices(group, fit, options),
    ...poorlyDetermined(run, fit),
    ...separationNotices(run, group, fit),
    ...assumedVariance(fit),
    ...boundaryNotices(run, group, fit),
    ...standIn(fit),
    ...fewStudies(fit, group.studies, options),
    ...accuracyNotices(fit.accuracyCheck),
    ...loneLevels(fit),
    ...laplaceOnly(fit, options),
  ]
  return FIT_ROLES.flatMap((role) =>
    group[role] ? noticesOfFit(group[role]).map((notice) => ({ ...notice, fit: role })) : [],
  )
}
