/** What a clinician must know about a finished fit, in words. */
import { note, type Entry } from '../../../common/log.ts'
import { abridged, counted, joined, listed } from '../../../common/wording.ts'
import { capitalised, fixed } from '../../../document/format.ts'
import { ARMS, countStudies, countStudiesByArm, pooled, sizeOf } from '../../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../../engine/few-studies.ts'
import type { Alternative, Bound, FittedModel } from '../../../engine/results.ts'
import { TOLERATED_SHIFT } from '../../../engine/summary/robustness/accuracy-check.ts'
import type { Arm } from '../../../engine/types.ts'
import { assumedConstant, fewestStudies, FIT_ROLES, rowsOfLevel } from '../../answer/rows.ts'
import { forLevel } from '../../answer/names.ts'
import type { Options } from '../../options/spec.ts'
import { BAYES_OFFER, isAdjusted, refitOptions, STRUCTURE_NAMES } from '../../options/model.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import type { Group, Run } from '../../answer/run.ts'
import { FAILURE_CAUSES } from './finding-log.ts'

/** A model whose AIC is higher by this much has next to no support (Burnham and Anderson 2002). */
const FAR_WORSE_AIC = 10

const RILEY =
  'Riley RD, Abrams KR, Sutton AJ, Lambert PC, Thompson JR. Bivariate random-effects meta-analysis and the estimation of between-study correlation. BMC Med Res Methodol 2007;7:3.'

function isUsable({ status, levels }: Alternative): boolean {
  return status !== 'failed' && levels.every((level) => level.poorlyDetermined.length === 0)
}

/** The usable simpler model with the lowest AIC, as advice and as an offer. */
function simplerModel(fit: FittedModel, options: Options): Pick<Entry, 'advice' | 'offer'> {
  const [best] = (fit.alternatives ?? []).filter(isUsable).sort((a, b) => (a.aic ?? 0) - (b.aic ?? 0))
  if (!best) return { advice: 'Try a simpler structure (structure).' }
  if (fit.aic !== null && (best.aic ?? 0) > fit.aic + FAR_WORSE_AIC) {
    return { advice: 'Compare the simpler models, but none that is well determined fits these studies nearly as well.' }
  }
  const name = best.model === fit.model ? STRUCTURE_NAMES[best.structure].toLowerCase() : 'the bivariate model'
  const option = best.model === fit.model ? `structure=${best.structure}` : 'method=b'
  return {
    advice: `Compare the simpler models, of which the best by AIC is ${name} (${option}).`,
    offer: { label: `Refit: ${name}`, options: refitOptions(options, best) },
  }
}

/** An adjusted model has no Bayesian form. */
function bayesCure(options: Options, more: string): Pick<Entry, 'advice' | 'offer'> {
  if (isAdjusted(options)) return { advice: `Leave out adjust and use the Bayesian fit (limits=bayes)${more}.` }
  return { advice: `Use the Bayesian fit (limits=bayes)${more}.`, offer: BAYES_OFFER }
}

function failure(group: Group, fit: FittedModel, options: Options): Notice[] {
  // The adjusted model's failure leaves the other results standing, and has its own notice.
  if (fit.failure === null || fit === group.regression) return []
  const subject = group.covariate && fit === group.basic ? 'Even without the covariate, the model' : 'The model'
  const isTooFew = fit.parameterCount > 2 * group.studies && !['basic-failed', 'iteration-limit'].includes(fit.failure)
  const cause = isTooFew ? `only ${group.studies} studies could be used, which is too few` : FAILURE_CAUSES[fit.failure]
  const message = `${subject} could not be fitted: ${cause}.`
  const entry: Notice = { ...caution(fit.failure, 'unusable', message), level: 'model-failure' }
  if (fit.failure === 'basic-failed') return [{ ...entry, advice: 'Fix that failure first.' }]
  if (fit.failure === 'no-paired-study') {
    const advice =
      'Check that the rows of a study have the same name. If each study gives one level, use cvvariances=shared.'
    const offer = { label: 'Refit without nested effects', options: { cvvariances: 'shared', method: 'b' } }
    return [{ ...entry, advice, offer }]
  }
  const simpler = simplerModel(fit, options)
  if (fit.failure === 'too-few-studies') {
    return [
      {
        ...entry,
        ...simpler,
        advice: `Merge the levels that have few studies${isAdjusted(options) ? '' : ', or use the Bayesian fit (limits=bayes)'}. ${simpler.advice}`,
      },
    ]
  }
  if (fit.failure === 'separated-by-covariate') {
    return [
      {
        ...entry,
        ...bayesCure(options, ', or treat the covariate as categories (cvtype=cat)'),
      },
    ]
  }
  if (fit.failure === 'shape-unbounded') {
    const advice = 'Use a symmetric curve (structure=symmetric) or the bivariate model (method=b).'
    return [{ ...entry, ...simpler, advice }]
  }
  if (fit.failure !== 'iteration-limit') return [{ ...entry, ...simpler }]
  const limited = options.tech.criteria.maxiter !== undefined || options.tech.criteria.maxfunc !== undefined
  const advice = `${limited ? 'Raise or remove the limit in tech' : 'Try another optimiser (tech)'}. ${simpler.advice}`
  const offer = limited ? { label: 'Refit with the default optimiser', options: { tech: '' } } : simpler.offer
  return [{ ...entry, advice, offer }]
}

function boundText(fit: FittedModel, bound: Bound): string {
  if (bound.startsWith('within-'))
    return `the variation in ${bound.replace('within-', '')} within studies, beyond what the model's means explain, is estimated as zero`
  if (Object.keys(fit.parameters).some((name) => name.startsWith('s2w'))) {
    return bound === 'correlation'
      ? `the correlation of the random effects that a study's levels share is estimated as exactly ${fit.parameters.covsesp.estimate < 0 ? '−1' : '+1'}`
      : `the variation in ${bound} that a study's levels share is estimated as zero`
  }
  if (bound !== 'correlation') return `the variation in ${bound} between studies is estimated as zero`
  const signs = fit.levels.flatMap(({ bivariate: { corr } }) =>
    corr?.se === null && corr.estimate !== 0 ? (corr.estimate < 0 ? '−1' : '+1') : [],
  )
  return `the correlation between sensitivity and specificity is estimated as exactly ${joined([...new Set(signs)], 'or') || '+1 or −1'}`
}

/** With many studies a boundary is a finding about them, and takes nothing from the summary. */
function boundary(run: Run, group: Group, fit: FittedModel): Notice[] {
  if (fit.bounds.length === 0) return []
  const where = fit.variances === 'unequal' ? ' at some level' : ''
  const found = `The fit is on a boundary${where}: ${joined(fit.bounds.map((bound) => boundText(fit, bound)))}.`
  const source = fit.bounds.includes('correlation') ? RILEY : undefined
  const sets = where ? fit.levels.map(({ label }) => rowsOfLevel(run, group, label)) : [group.rows]
  if (sets.every((rows) => fewestStudies(rows) >= STUDIES_NEEDED.standardLimits)) {
    const bearing = fit.bounds.some((bound) => bound.startsWith('within-'))
      ? 'The limits of a comparison then allow for no such variation.'
      : 'This bears on the prediction of a new study more than on the summary.'
    const message = `${found} ${bearing}`
    return [{ level: 'warning', code: 'boundary', message, paper: found, source, ...simplerModel(fit, run.options) }]
  }
  const message = `${found} This is common with few studies, which say little about how studies differ.`
  const gist = 'the studies say little about how accuracy varies'
  return [{ ...caution('boundary', 'care', message), gist, source, ...simplerModel(fit, run.options) }]
}

/** A model without a variance converges on any data, however much the studies differ. */
function assumedVariance(fit: FittedModel | null): Notice[] {
  const arms = ARMS.filter((arm) => fit?.levels.some((level) => assumedConstant(level).includes(arm)))
  if (arms.length === 0) return []
  const message = `The model assumes no variation between studies in ${joined(arms, 'or')}; if there is any, the limits are too narrow.`
  const advice = 'Compare it with the full model (structure=full).'
  const gist = 'the model assumes that studies do not differ'
  return [{ ...caution('assumed-constant', 'care', message), level: 'note', gist, advice }]
}

function standIn(fit: FittedModel): Notice[] {
  if (fit.form === fit.model || fit.status === 'failed') return []
  const message =
    "The HSROC model's shape has no finite estimate here, so there is no curve. The summary point and parameters are the bivariate model's."
  return [note('no-curve', message)]
}

function separatedText(rows: AnalysedRow[], arm: Arm, value: number, where: string): string {
  const studies = countStudiesByArm(rows)[arm]
  const found = `${100 * value}%${where}`
  const people = counted(sizeOf(pooled(rows, arm)), 'person', 'people')
  if (studies === 1) return `Only one study gives a ${arm}, from ${people}, and it found ${found}`
  if (studies < countStudies(rows)) return `The ${studies} studies that give a ${arm} all found ${found}`
  return `Every study found a ${arm} of ${found}`
}

function separation(run: Run, group: Group, fit: FittedModel): Notice[] {
  const notices = ARMS.flatMap((arm) =>
    [1, 0, undefined].map((value): Notice | null => {
      const levels = fit.levels.filter(
        (level) => level.separated.includes(arm) && level.summary[arm]?.estimate === value,
      )
      if (levels.length === 0) return null
      const labels = run.options.cvtype === 'con' ? [] : levels.flatMap((level) => level.label ?? [])
      const where = labels.length > 0 ? ` for ${listed(labels)}` : ''
      if (value === undefined) {
        const advice = 'Say so with the result. Ratios that rest on it cannot be estimated.'
        const gist = `no study gives a ${arm}${where}`
        return { ...caution('separated', 'care', `${capitalised(gist)}.`), gist, advice }
      }
      const rows = group.rows.filter((row) => labels.length === 0 || labels.includes(row.level ?? ''))
      const message = `${separatedText(rows, arm, value, where)}, so it is not modelled: its limits are exact ones on the pooled counts, and allow for no variation between studies.`
      const gist = `the limits of ${arm} allow for no variation between studies`
      return {
        ...caution('separated', 'care', message),
        gist,
        ...bayesCure(run.options, ', which allows for that variation'),
      }
    }),
  )
  return notices.filter((notice) => notice !== null)
}

function poorlyDetermined(run: Run, fit: FittedModel): Notice[] {
  const names = fit.levels.flatMap((level) => level.poorlyDetermined.map((arm) => arm + forLevel(run, level)))
  if (names.length === 0) return []
  const distance = fit.variances !== null && run.options.cvtype === 'con' ? 'too far from that value, ' : ''
  const message = `The summary ${abridged(names)} ${names.length > 1 ? 'are' : 'is'} poorly determined: the studies are too few, ${distance}or too often at 0% or 100%, so very different values fit the data almost as well.`
  const gist = 'very different values fit the data almost as well'
  return [{ ...caution('poorly-determined', 'unusable', message), gist, ...simplerModel(fit, run.options) }]
}

function fewStudies(fit: FittedModel, studies: number, options: Options): Notice[] {
  if (studies >= STUDIES_NEEDED.fullModel || fit.parameterCount <= studies || fit.status === 'failed') return []
  const message = `${counted(fit.parameterCount, 'parameter')} are too many to estimate from ${counted(studies, 'study', 'studies')}.`
  return [{ ...caution('few-studies', 'care', message), ...simplerModel(fit, options) }]
}

function loneLevels(fit: FittedModel): Notice[] {
  const names = fit.levels.filter((level) => level.region.studies === 1).map((level) => level.label ?? '')
  if (names.length === 0) return []
  const message = `Only one study has ${names.length > 1 ? 'each of the levels' : 'the level'} ${listed(names)}. Such a level's limits rest on the variation among the other studies, and may be far too narrow.`
  const paper = 'The confidence intervals of a level with only one study may be far too narrow.'
  return [
    {
      ...caution('lone-level', 'doubt', message, paper),
      gist: 'a level has only one study',
      advice: 'Merge it with a similar level (cvlevels), or leave that study out.',
    },
  ]
}

export function accuracyNotices(check?: { quadraturePoints: number; largestShift: number }): Notice[] {
  if (!check) return []
  const points = `${check.quadraturePoints} quadrature points`
  if (check.largestShift <= TOLERATED_SHIFT) {
    const message = `With more quadrature points, no summary estimate or limit moved by more than ${fixed(Math.ceil(1000 * check.largestShift) / 10, 1)} percentage points.`
    return [{ ...note('accuracy-confirmed', message), paper: message }]
  }
  const message = `With ${points} a summary estimate or limit moved by ${fixed(100 * check.largestShift, 1)} percentage points, so these results depend on the approximation.`
  const advice = `Report the more exact fit (qpoints=${check.quadraturePoints}).`
  const offer = { label: `Refit with ${points}`, options: { qpoints: String(check.quadraturePoints) } }
  return [{ ...caution('accuracy-check', 'doubt', message), gist: 'it depends on an approximation', advice, offer }]
}

export function unmodelled({ studies, rows }: Group): Notice[] {
  if (studies > 1) return []
  const message =
    studies === 0
      ? 'No study is left in this group, so no model was fitted.'
      : `There is only one study, "${rows[0].study}", so no model was fitted. Its own results are given, with exact limits.`
  return [{ ...caution('one-study', 'unusable', message), advice: 'A meta-analysis needs at least two studies.' }]
}

export function fitNotices(run: Run, group: Group): Notice[] {
  if (!group.basic) return unmodelled(group)
  const { options } = run
  const noticesOfFit = (fit: FittedModel): Notice[] => [
    ...failure(group, fit, options),
    ...poorlyDetermined(run, fit),
    ...separation(run, group, fit),
    ...assumedVariance(fit),
    ...boundary(run, group, fit),
    ...standIn(fit),
    ...fewStudies(fit, group.studies, options),
    ...accuracyNotices(fit.accuracyCheck),
    ...loneLevels(fit),
  ]
  return FIT_ROLES.flatMap((role) =>
    group[role] ? noticesOfFit(group[role]).map((notice) => ({ ...notice, fit: role })) : [],
  )
}
