/** The Bayesian fit as the answer. */
import { byArm, otherArm } from '../../../engine/arms.ts'
import type { BayesFit, BayesLevel, Credible } from '../../../engine/bayes/results.ts'
import { logit } from '../../../engine/maths/logistic.ts'
import { type CurveLine, curveWithin } from '../../../engine/measures/curve.ts'
import { credibleRegions } from '../../../engine/measures/regions.ts'
import type { Estimate } from '../../../engine/results.ts'
import type { Answer, Summary } from '../../answer/answer.ts'
import { NO_ANSWER } from '../../answer/result.ts'
import { rowsOfLevel } from '../../answer/rows.ts'
import type { Group, Run } from '../../answer/run.ts'
import { contrastBetween, emptySummary, measuresOnCurve, pairOf } from '../../answer/summaries.ts'
import type { FittedGroup } from '../fits.ts'

function toEstimate(value: Credible | null): Estimate | null {
  return value && { ...value, se: null, p: null }
}

function toEstimates<Name extends string>(values: Record<Name, Credible | null>): Record<Name, Estimate | null> {
  const entries = Object.entries<Credible | null>(values).map(([name, value]) => [name, toEstimate(value)])
  return Object.fromEntries(entries)
}

/** The fit that answers the user's question. */
export function mainBayesFit({ bayes }: FittedGroup): BayesFit | null {
  return bayes ? (bayes.covariate ?? bayes.basic) : null
}

export function isOfCurves({ levels }: BayesFit): boolean {
  return levels.some(({ readings }) => readings?.length)
}

/** Medians do not lie on one curve. The one that is drawn has the median shape, and passes through the first reading. */
export function curveLineOf({ curve, readings }: BayesLevel): CurveLine | null {
  const [reading] = readings ?? []
  const read = reading?.summary[otherArm(reading.fixed)]
  if (!curve || !read) return null
  const point = byArm((arm) => logit(arm === reading.fixed ? reading.at : read.estimate))
  const slope = Math.exp(-curve.beta.estimate)
  return { slope, intercept: point.sensitivity + slope * point.specificity }
}

function summariesOf(run: Run, group: Group, fit: BayesFit): Summary[] {
  return fit.levels.flatMap((level): Summary[] => {
    const { label, summary, prediction, ellipses } = level
    if (!isOfCurves(fit)) {
      const regions = credibleRegions(ellipses, run.options.cialpha)
      return [{ ...emptySummary(run, group, label), ...toEstimates(summary), prediction, ...regions }]
    }
    const line = curveLineOf(level)
    return group.design.places.map((place, index) => {
      const reading = level.readings?.[index]
      const read = toEstimate(reading?.summary[otherArm(place.fixed)] ?? null)
      return {
        ...emptySummary(run, group, label, place),
        ...(reading && read && { ...measuresOnCurve(place, read), prediction: reading.prediction }),
        curve: line && curveWithin(line, rowsOfLevel(run, group, label)),
      }
    })
  })
}

export function bayesAnswer(run: Run, group: FittedGroup, likelihood: Answer): Answer | null {
  const fit = mainBayesFit(group)
  if (!fit) return null
  const summaries = summariesOf(run, group, fit)
  const contrasts = fit.comparisons.map(({ level, against, at, ratios, differences, higher }) => {
    const both = pairOf(summaries, [fit.levels[level].label, fit.levels[against].label], at)
    const measures = { ...toEstimates(ratios), differences: toEstimates(differences) }
    return { ...contrastBetween(run, group, both, measures), probabilityHigher: higher }
  })
  const isRestricted = fit === group.bayes?.covariate && (isOfCurves(fit) || fit.varied.length === 1)
  return {
    ...NO_ANSWER,
    model: isOfCurves(fit) ? 'hsroc' : 'bivariate',
    modelName: `Bayesian ${isOfCurves(fit) ? 'HSROC' : 'bivariate'} model`,
    inference: 'bayes',
    status: fit.diagnostics.converged ? 'converged' : 'unconverged',
    paired: fit.variances === 'nested',
    summaries,
    contrasts,
    trend: fit.trend?.map(({ value, ...accuracy }) => ({ value, ...toEstimates(accuracy) })),
    actsOnlyOn: isRestricted ? likelihood.actsOnlyOn : undefined,
    weights: likelihood.weights,
    beside: likelihood.beside,
  }
}
