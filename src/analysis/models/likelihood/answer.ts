/** The maximum likelihood fit as the answer, with standard or small-sample limits. */
import { joined } from '../../../common/wording.ts'
import { ARMS, byArm, fewestStudies, otherArm } from '../../../engine/arms.ts'
import { finiteWithoutLimits } from '../../../engine/estimate.ts'
import { MACRO_DF } from '../../../engine/maths/distributions.ts'
import { curveWithin, LEAST_SPAN, lineOf } from '../../../engine/measures/curve.ts'
import { confidenceRegions } from '../../../engine/measures/regions.ts'
import { hasPairedStudy } from '../../../engine/network/links.ts'
import type {
  AccuracyPair,
  Estimate,
  FittedModel,
  Interval,
  Level,
  PairMeasures,
  Regression,
} from '../../../engine/results.ts'
import { type CurvePlace, splitsStudies } from '../../../engine/types.ts'
import type { Answer, Area, Contrast, Estimates, OtherFit, Summary } from '../../answer/answer.ts'
import { effectsInWords, modelName } from '../../answer/names.ts'
import { isClearDifference, NO_ANSWER } from '../../answer/result.ts'
import { comparesTests, rowsOfLevel } from '../../answer/rows.ts'
import type { Group, Run } from '../../answer/run.ts'
import { contrastBetween, emptySummary, measuresOnCurve, pairOf } from '../../answer/summaries.ts'
import { adjustedFit, adjustersOf, decisiveFit, type FittedGroup, roleOf } from '../fits.ts'

/** The whole curve's area is a guess beyond this, however narrow its limits. */
const MOST_SHAPE_ERROR = 3

/** Whether every modelled proportion has a degree of freedom left. */
export function hasSmallSampleLimits(fit: FittedModel | null): boolean {
  if (!fit || fit.failure) return false
  return fit.levels.every((level) =>
    ARMS.every((arm) => level.summary[arm]?.lower == null || level.smallSample?.summary[arm]?.lower != null),
  )
}

export function estimatesOf({ summary, separated, poorlyDetermined }: Level): Estimates {
  return { ...summary, separated, poorlyDetermined }
}

interface Reading extends CurvePlace {
  standard: Estimate
  smallSample: Estimate
  prediction?: Interval | null
}

export function readingsOf({ onCurve = [], atSensitivity = [] }: Level): Reading[] {
  return [
    ...onCurve.map(({ specificity: at, sensitivity: standard, smallSample, prediction }): Reading => ({
      ...{ fixed: 'specificity', at, standard, prediction },
      smallSample: smallSample.sensitivity,
    })),
    ...atSensitivity.map(({ sensitivity: at, specificity: standard, smallSample, prediction }): Reading => ({
      ...{ fixed: 'sensitivity', at, standard, prediction },
      smallSample: smallSample.specificity,
    })),
  ]
}

export function hasCurvesToRead({ levels }: FittedModel): boolean {
  return levels.length > 0 && levels.every((level) => readingsOf(level).length > 0)
}

function areaOf({ hsroc, auc, observedAuc, observedSpecificity: range }: Level): Area | undefined {
  const isGuess = (hsroc?.beta.se ?? 0) > MOST_SHAPE_ERROR || !range || range.upper - range.lower < LEAST_SPAN
  return auc && { whole: isGuess ? null : auc, observed: observedAuc ?? null, specificities: range }
}

function summariesOf(run: Run, group: Group, fit: FittedModel, isSmallSample: boolean): Summary[] {
  return fit.levels.flatMap((level): Summary[] => {
    const { label, hsroc, separated, poorlyDetermined } = level
    const rows = rowsOfLevel(run, group, label)
    const curve = hsroc && curveWithin(lineOf(hsroc.alpha.estimate, hsroc.beta.estimate), rows)
    const ofLevel = { separated, poorlyDetermined, curve, variation: level.heterogeneity, area: areaOf(level) }
    if (hasCurvesToRead(fit)) {
      return readingsOf(level).map((reading) => ({
        ...emptySummary(run, group, label, reading),
        ...ofLevel,
        ...measuresOnCurve(reading, isSmallSample ? reading.smallSample : reading.standard),
        // A point of the curve rests on both arms.
        poorlyDetermined: poorlyDetermined.length > 0 ? [otherArm(reading.fixed)] : [],
        prediction: byArm((arm) => (arm === reading.fixed ? null : (reading.prediction ?? null))),
      }))
    }
    return [
      {
        ...emptySummary(run, group, label),
        ...ofLevel,
        ...((isSmallSample && level.smallSample?.summary) || level.summary),
        ...(level.predictionIntervals && { prediction: level.predictionIntervals }),
        // An ellipse from all the studies would be too narrow for an arm that few of them give.
        ...confidenceRegions(level, Math.min(level.region.studies, fewestStudies(rows)), run.options.cialpha),
      },
    ]
  })
}

/** A run from before curves were compared has their heights, but no limits of the gaps between them. */
function gapsWithoutLimits([level, versus]: Summary[]): PairMeasures {
  const of = (gap: (first: number, second: number) => number): AccuracyPair =>
    byArm((arm) =>
      arm !== level.fixed && level[arm] && versus[arm]
        ? finiteWithoutLimits(gap(level[arm].estimate, versus[arm].estimate))
        : null,
    )
  return { ...of((first, second) => first / second), dor: null, differences: of((first, second) => first - second) }
}

function contrastsOf(
  run: Run,
  group: Group,
  fit: FittedModel,
  summaries: Summary[],
  isSmallSample: boolean,
): Contrast[] {
  return (fit.pairwise ?? []).flatMap((pair) =>
    summaries
      .filter(({ label }) => label === pair.level)
      .map(({ at }) => {
        const both = pairOf(summaries, [pair.level, pair.versus], at)
        const own = at === null ? pair : pair.curves?.find((each) => each.at === at)
        return contrastBetween(run, group, both, (isSmallSample && own?.smallSample) || own || gapsWithoutLimits(both))
      }),
  )
}

function overallOf({ overall }: FittedModel, isSmallSample: boolean): Answer['overall'] {
  const limits = isSmallSample ? overall?.smallSample : overall && { denominatorDf: MACRO_DF, p: overall.p }
  return overall && limits ? { f: overall.f, df: overall.df, ...limits } : undefined
}

function adjustmentOf(regression: Regression, isSmallSample: boolean): Partial<Answer> {
  const namesIn = (terms: Regression['terms']): string[] =>
    adjustersOf({ ...regression, terms }).map(({ column }) => column)
  const adjusters = namesIn(regression.terms)
  const { coefficients } = isSmallSample ? regression.smallSample : regression
  const isClear = (name: string): boolean =>
    ARMS.some((arm) => Object.hasOwn(coefficients[arm], name) && isClearDifference(coefficients[arm][name]))
  const interactions = regression.terms.filter(({ name, factors }) => factors.length > 1 && isClear(name))
  return {
    model: 'regression',
    adjusters,
    interactsWith: namesIn(interactions),
    basis: {
      clause: `adjusted for ${joined(adjusters)}`,
      note: `Summaries are adjusted for ${joined(adjusters)}; each study's own results are not.`,
    },
  }
}

function answerFrom(run: Run, group: FittedGroup, fit: FittedModel, isSmallSample: boolean): Answer {
  const summaries = summariesOf(run, group, fit, isSmallSample)
  const isCurve = hasCurvesToRead(fit)
  const { parameterCount, minus2LogL, aic, variances } = fit
  const actsOnBoth = group.design.effects.filter((effect) => effect !== 'beta').length === ARMS.length
  return {
    ...NO_ANSWER,
    model: isCurve ? 'hsroc' : 'bivariate',
    modelName: modelName(fit),
    inference: isSmallSample ? 'small-sample' : 'standard',
    status: fit.status,
    paired: variances !== null && !splitsStudies(variances) && hasPairedStudy(group.rows),
    summaries,
    contrasts: contrastsOf(run, group, fit, summaries, isSmallSample),
    overall: overallOf(fit, isSmallSample),
    trend:
      isCurve && !fit.readAt
        ? undefined
        : fit.trend?.map(({ smallSample, ...point }) => ({ ...point, ...(isSmallSample && smallSample) })),
    actsOnlyOn: variances === null || actsOnBoth ? undefined : effectsInWords(group).replace('logit ', ''),
    statistics: { parameterCount, minus2LogL, aic },
    weights: group.basic?.weights,
    fit: roleOf(group, fit),
    ...(fit === group.regression && adjustmentOf(group.regression, isSmallSample)),
  }
}

export function likelihoodAnswer(run: Run, group: FittedGroup): Answer | null {
  const { basic, covariate } = group
  const fit = adjustedFit(group) ?? decisiveFit(group)
  if (!fit) return null
  const isSmallSample = group.leading === 'small-sample'
  const other = (kind: OtherFit['kind'], name: string, of: FittedModel | null, isWide = isSmallSample): OtherFit[] =>
    of && !of.failure ? [{ kind, name, answer: answerFrom(run, group, of, isWide) }] : []
  const isPooled = covariate !== null && run.options.incbasic && !comparesTests(run, group)
  return {
    ...answerFrom(run, group, fit, isSmallSample),
    beside: [
      ...((group.leading ?? 'standard') === 'standard'
        ? other('small-sample', 'Small-sample intervals', hasSmallSampleLimits(fit) ? fit : null, true)
        : other('standard', 'Maximum likelihood, standard intervals', fit, false)),
      ...other('unadjusted', 'Not adjusted', fit === group.regression ? covariate : null),
      ...other('pooled', `Maximum likelihood, without ${run.columns.covariate}`, isPooled ? basic : null),
    ],
  }
}

/** The macro's tables are its own, and their heading says so wherever they are not the answer. */
export function unlikeClause(answer: Answer): string {
  const unlike = [
    answer.fit === null && 'maximum likelihood',
    answer.inference !== 'standard' && 'standard intervals',
    answer.adjusters.length > 0 && 'not adjusted',
    answer.model === 'latent' && 'reference taken as perfect',
    answer.model === 'hsroc' && 'summary points',
  ].filter(Boolean)
  return unlike.length > 0 ? ` (${unlike.join(', ')})` : ''
}
