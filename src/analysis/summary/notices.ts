/** What a clinician must know about a finished fit, in words. */
import type { Entry } from '../../common/log.ts'
import { counted, joined, listed } from '../../common/wording.ts'
import type { Alternative, Fit, Level } from '../../engine/results.ts'
import { TOLERATED_SHIFT } from '../../engine/summary/robustness/accuracy-check.ts'
import { FEW_STUDIES } from '../../engine/summary/robustness/alternatives.ts'
import type { Arm } from '../../engine/types.ts'
import type { Options } from '../options/parse.ts'
import { STRUCTURE_NAMES } from '../options/specs.ts'
import { refitOptions } from '../refit.ts'
import { FAILURE_CAUSES } from './finding-log.ts'

/** A model whose AIC is higher by this much has next to no support (Burnham and Anderson 2002). */
const FAR_WORSE_AIC = 10

function isUsable({ status, levels }: Alternative): boolean {
  return status !== 'failed' && levels.every((level) => level.poorlyDetermined.length === 0)
}

/** The usable simpler model with the lowest AIC, as advice and as an offer. */
function simplerModel(fit: Fit, options: Options): Pick<Entry, 'advice' | 'offer'> {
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

function failure(fit: Fit, options: Options): Entry[] {
  if (fit.failure === null) return []
  const entry: Entry = {
    level: 'model-failure',
    code: fit.failure,
    message: `The model could not be fitted: ${FAILURE_CAUSES[fit.failure]}.`,
  }
  if (fit.failure === 'basic-failed') return [{ ...entry, advice: 'Mend that failure first.' }]
  const simpler = simplerModel(fit, options)
  if (fit.failure === 'shape-unbounded') {
    return [
      {
        ...entry,
        ...simpler,
        advice: 'Use a symmetric curve (structure=symmetric) or the bivariate model (method=b).',
      },
    ]
  }
  if (fit.failure !== 'iteration-limit') return [{ ...entry, ...simpler }]
  const limited = options.tech.criteria.maxiter !== undefined || options.tech.criteria.maxfunc !== undefined
  const advice = `${limited ? 'Raise or remove the limit in tech' : 'Try another optimiser (tech)'}. ${simpler.advice}`
  return [
    {
      ...entry,
      ...simpler,
      advice,
      ...(limited && { offer: { label: 'Refit with the default optimiser', options: { tech: '' } } }),
    },
  ]
}

function boundary(fit: Fit, options: Options): Entry[] {
  if (fit.bounds.length === 0) return []
  const flat = fit.bounds.filter((bound) => bound === 'sensitivity' || bound === 'specificity')
  const correlations = fit.levels
    .map((level) => level.bivariate.corr)
    .filter((corr) => corr?.se === null && corr.estimate !== 0)
  const signs = [...new Set(correlations.map((corr) => (corr && corr.estimate < 0 ? '-1' : '+1')))]
  const found = [
    ...(flat.length > 0 ? [`no variation between studies in ${flat.join(' or ')} beyond chance`] : []),
    ...(fit.bounds.includes('correlation')
      ? [`a correlation of ${signs.join(' or ') || '+/-1'} between sensitivity and specificity`]
      : []),
  ]
  const where = fit.variances === 'unequal' ? ' at some level' : ''
  const usable = fit.levels.every((level) => level.poorlyDetermined.length === 0)
  const meaning = usable
    ? ' That is common with few or small studies: the summary point can be used, but not that variance or correlation.'
    : ''
  return [
    {
      level: 'warning',
      code: 'boundary',
      message: `The fit is on a boundary${where}: it finds ${joined(found)}.${meaning}`,
      ...simplerModel(fit, options),
    },
  ]
}

function standIn(fit: Fit): Entry[] {
  if (fit.form === fit.model || fit.status === 'failed') return []
  const message =
    "The HSROC model's shape has no finite estimate here, so there is no curve. The summary point and parameters are the bivariate model's."
  return [{ level: 'note', code: 'no-curve', message }]
}

const ZERO_CELL: Record<Arm, [string, string]> = {
  sensitivity: ['true positives', 'false negatives'],
  specificity: ['true negatives', 'false positives'],
}

function separatedArm(level: Level, arm: Arm, where: string): Entry {
  const exact = level.summary[arm]
  const message = exact
    ? `No study${where} has any ${ZERO_CELL[arm][exact.estimate]}, so ${arm} is exactly ${100 * exact.estimate}%. Its limits are exact ones from the pooled counts, and ignore any variation between studies.`
    : `No study${where} gives ${arm}, so it cannot be estimated.`
  return {
    level: 'warning',
    code: 'separated',
    message,
    advice: `Say so with the result. Ratios that rest on such a proportion ${exact ? 'have no limits' : 'cannot be estimated'}.`,
  }
}

function separation(fit: Fit, covariateKind: Options['cvtype']): Entry[] {
  const named = fit.variances !== null && covariateKind === 'cat'
  return (named ? fit.levels : fit.levels.slice(0, 1)).flatMap((level) =>
    level.separated.map((arm) => separatedArm(level, arm, named ? ` at the level "${level.label}"` : '')),
  )
}

function poorlyDetermined(fit: Fit, options: Options): Entry[] {
  const levels = fit.levels.filter((level) => level.poorlyDetermined.length > 0)
  if (levels.length === 0) return []
  const arms = [...new Set(levels.flatMap((level) => level.poorlyDetermined))].sort()
  const where = fit.variances === null ? '' : ` at ${listed(levels.map((level) => level.label ?? ''))}`
  const distance = fit.variances !== null && options.cvtype === 'con' ? 'too far from that value, ' : ''
  const message = `The summary ${joined(arms)}${where} ${arms.length > 1 ? 'are' : 'is'} poorly determined: the studies are too few, ${distance}or too often at 0% or 100%, to fix ${arms.length > 1 ? 'them' : 'it'}. Do not rely on this estimate.`
  return [{ level: 'warning', code: 'poorly-determined', message, ...simplerModel(fit, options) }]
}

function fewStudies(fit: Fit, studies: number, options: Options): Entry[] {
  if (studies > FEW_STUDIES || fit.parameterCount <= studies || fit.status === 'failed') return []
  const message = `${counted(fit.parameterCount, 'parameter')} are too many to estimate from ${counted(studies, 'study', 'studies')}.`
  return [{ level: 'warning', code: 'few-studies', message, ...simplerModel(fit, options) }]
}

function loneLevels(fit: Fit): Entry[] {
  const names = fit.levels.filter((level) => level.region.studies === 1).map((level) => level.label ?? '')
  if (names.length === 0) return []
  const message = `Only one study has ${names.length > 1 ? 'each of the levels' : 'the level'} ${listed(names)}. Such a level's limits rest on the variation among the other studies, and may be far too narrow.`
  return [
    {
      level: 'warning',
      code: 'lone-level',
      message,
      advice: 'Merge it with a similar level, or leave that study out.',
    },
  ]
}

function accuracy({ accuracyCheck: check }: Fit): Entry[] {
  if (!check) return []
  const points = `${check.quadraturePoints} quadrature points`
  if (check.largestShift <= TOLERATED_SHIFT) {
    return [
      {
        level: 'note',
        code: 'accuracy-confirmed',
        message: `Accuracy check: with ${points}, no summary or limit moves by more than ${TOLERATED_SHIFT}.`,
      },
    ]
  }
  return [
    {
      level: 'warning',
      code: 'accuracy-check',
      message: `The approximation matters here: with ${points}, a summary sensitivity, specificity or one of their limits moves by ${check.largestShift.toFixed(3)}.`,
      advice: `Report the more exact fit (qpoints=${check.quadraturePoints}).`,
      offer: { label: `Refit with ${points}`, options: { qpoints: String(check.quadraturePoints) } },
    },
  ]
}

export function fitEntries(fit: Fit, studies: number, options: Options): Entry[] {
  return [
    ...failure(fit, options),
    ...separation(fit, options.cvtype),
    ...poorlyDetermined(fit, options),
    ...boundary(fit, options),
    ...standIn(fit),
    ...fewStudies(fit, studies, options),
    ...loneLevels(fit),
    ...accuracy(fit),
  ]
}
