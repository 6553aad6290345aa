/** From the draws of the bivariate model to its results. */
import { ARMS, byArm } from '../arms.ts'
import { expit, logit } from '../maths/logistic.ts'
import type { Random } from '../maths/random.ts'
import type { CurvePlace } from '../types.ts'
import { softplus } from './chain/softplus.ts'
import { contrast, proportionsOf } from './compare.ts'
import type { ArmDraws, Posterior } from './posterior.ts'
import type { BayesFit, BayesLevel, BayesPlot, BayesReading, Credible, Ellipse } from './results.ts'
import { CHAINS } from './sampling/chains.ts'
import { plotOf } from './sampling/plots.ts'
import { add, combineDraws, covarianceOf, divide, meanOf, summarise } from './sampling/summaries.ts'

const TREND_STEPS = 40
const PLOTTED_LEVELS = 8

function ellipseOf({ sensitivity, specificity }: ArmDraws): Ellipse | null {
  if (!sensitivity || !specificity) return null
  const logits = { sensitivity, specificity }
  return {
    means: byArm((arm) => meanOf(logits[arm])),
    variances: byArm((arm) => covarianceOf(logits[arm], logits[arm])),
    covariance: covarianceOf(sensitivity, specificity),
  }
}

interface LevelSpread {
  summaries: Pick<BayesLevel, 'sdSensitivity' | 'sdSpecificity' | 'correlation' | 'within'>
  /** A new study's random effects: a fresh, correlated pair for each draw. */
  effects: ArmDraws
}

function spreadAt(posterior: Posterior, value: number, random: Random): LevelSpread {
  const { alpha, design, draws } = posterior
  const { sds, correlation } = posterior.spreadAt(value)
  const effects = byArm((arm) => sds[arm]?.slice() ?? null)
  for (let index = 0; index < draws.count; index++) {
    const r = correlation?.[index] ?? 0
    const first = random.normal()
    const second = r * first + Math.sqrt(1 - r * r) * random.normal()
    if (effects.sensitivity) effects.sensitivity[index] *= first
    if (effects.specificity) effects.specificity[index] *= second
  }
  const summaries = {
    sdSensitivity: summarise(sds.sensitivity, alpha),
    sdSpecificity: summarise(sds.specificity, alpha),
    correlation: summarise(correlation, alpha),
    ...(design.spread.nested && { within: byArm((arm) => summarise(posterior.withinSd(arm), alpha)) }),
  }
  return { summaries, effects }
}

function ratiosOf(
  { sensitivity, specificity }: ArmDraws,
  alpha: number,
): Record<'dor' | 'lrPositive' | 'lrNegative', Credible | null> {
  const ratio = (logarithm: typeof add): Credible | null =>
    summarise(combineDraws(sensitivity, specificity, logarithm), alpha, Math.exp)
  return {
    dor: ratio(add),
    lrPositive: ratio((first, second) => softplus(second) - softplus(-first)),
    lrNegative: ratio((first, second) => softplus(-second) - softplus(first)),
  }
}

function readingAt(posterior: Posterior, logits: ArmDraws, predicted: ArmDraws, place: CurvePlace): BayesReading {
  const reading = posterior.readAt(logits, place)
  const point = { ...reading, [place.fixed]: new Float64Array(posterior.draws.count).fill(logit(place.at)) }
  return {
    fixed: place.fixed,
    at: place.at,
    summary: { ...posterior.accuracyOf(reading), ...ratiosOf(point, posterior.alpha) },
    prediction: posterior.accuracyOf(posterior.readAt(predicted, place)),
  }
}

/** Alpha is A exp(beta/2) + B exp(-beta/2) (Harbord and others 2007). */
function curveOf(posterior: Posterior, { sensitivity, specificity }: ArmDraws): Pick<BayesLevel, 'curve'> {
  const shape = posterior.shape()
  if (!shape || !sensitivity || !specificity) return {}
  const accuracy = shape.map((beta, index) => {
    const tilt = Math.exp(beta / 2)
    return sensitivity[index] * tilt + specificity[index] / tilt
  })
  const [alpha, beta] = [accuracy, shape].map((draws) => summarise(draws, posterior.alpha))
  return alpha && beta ? { curve: { alpha, beta } } : {}
}

export function describeLevels(posterior: Posterior, random: Random, places: readonly CurvePlace[] = []): BayesLevel[] {
  const { design, alpha } = posterior
  const common = design.variances === 'unequal' ? null : spreadAt(posterior, 0, random)
  let reference: ArmDraws | undefined
  return design.levels.map(({ label, value }, index) => {
    const { summaries, effects } = common ?? spreadAt(posterior, value, random)
    const logits = posterior.logitsAt(value)
    const predicted = byArm((arm) => combineDraws(logits[arm], effects[arm], add))
    const proportions = proportionsOf(logits, design.varied)
    reference ??= proportions
    return {
      label,
      summary: { ...posterior.accuracyOf(logits), ...ratiosOf(logits, alpha) },
      relative: index === 0 ? null : contrast(proportions, reference, alpha, divide),
      ...summaries,
      prediction: posterior.accuracyOf(predicted),
      ellipses: { credible: ellipseOf(logits), prediction: summaries.correlation && ellipseOf(predicted) },
      ...curveOf(posterior, logits),
      ...(places.length > 0 && { readings: places.map((place) => readingAt(posterior, logits, predicted, place)) }),
    }
  })
}

export function trendOf(
  posterior: Posterior,
  [from, to]: [number, number],
  place?: CurvePlace,
): NonNullable<BayesFit['trend']> {
  return Array.from({ length: TREND_STEPS + 1 }, (_, step) => {
    const value = from + ((to - from) * step) / TREND_STEPS
    return { value, ...posterior.accuracyOf(posterior.readAt(posterior.logitsAt(value), place)) }
  })
}

export function plotsOf(posterior: Posterior): BayesPlot[] {
  const plot = (quantity: BayesPlot['quantity'], level: number | null, draws?: Float64Array | null): BayesPlot[] =>
    draws ? [{ quantity, level, ...plotOf(draws, CHAINS) }] : []
  const levels = posterior.design.levels.slice(0, PLOTTED_LEVELS)
  const accuracy = levels.flatMap(({ value }, level) => {
    const logits = posterior.logitsAt(value)
    return ARMS.flatMap((arm) => plot(arm, level, logits[arm]?.map(expit)))
  })
  const spreadLevels = posterior.design.variances === 'unequal' ? levels.map((_, level) => level) : [null]
  const spreads = spreadLevels.map((level) => ({ level, ...posterior.spreadAt(level ?? 0) }))
  return [
    ...accuracy,
    ...spreads.flatMap(({ level, sds }) => [
      ...plot('sdSensitivity', level, sds.sensitivity),
      ...plot('sdSpecificity', level, sds.specificity),
    ]),
    ...plot('correlation', null, spreads.find(({ correlation }) => correlation)?.correlation),
  ]
}
