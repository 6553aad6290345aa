/** From the draws of the bivariate model to its results. */
import { ARMS, byArm } from '../arms.ts'
import { expit, logExpit } from '../maths/logistic.ts'
import type { Random } from '../maths/random.ts'
import type { ArmDraws, Posterior } from './posterior.ts'
import type { BayesComparison, BayesFit, BayesLevel, BayesPlot, Credible, CrediblePair, Ellipse } from './results.ts'
import { CHAINS } from './sampling/chains.ts'
import { plotOf } from './sampling/plots.ts'
import { combineDraws, covarianceOf, meanOf, summarise } from './sampling/summaries.ts'

const TREND_STEPS = 40
const PLOTTED_LEVELS = 8

const add = (first: number, second: number): number => first + second
const subtract = (first: number, second: number): number => first - second
const divide = (first: number, second: number): number => first / second

function ellipseOf({ sensitivity, specificity }: ArmDraws): Ellipse | null {
  if (!sensitivity || !specificity) return null
  const logits = { sensitivity, specificity }
  return {
    means: byArm((arm) => meanOf(logits[arm])),
    variances: byArm((arm) => covarianceOf(logits[arm], logits[arm])),
    covariance: covarianceOf(sensitivity, specificity),
  }
}

/** A new study's random effects: a fresh, correlated pair for each draw. */
function freshEffects(posterior: Posterior, random: Random): ArmDraws {
  const effects = byArm((arm) => posterior.sd(arm))
  const correlations = posterior.correlation()
  const count = (effects.sensitivity ?? effects.specificity)?.length ?? 0
  for (let index = 0; index < count; index++) {
    const correlation = correlations?.[index] ?? 0
    const first = random.normal()
    const second = correlation * first + Math.sqrt(1 - correlation ** 2) * random.normal()
    if (effects.sensitivity) effects.sensitivity[index] *= first
    if (effects.specificity) effects.specificity[index] *= second
  }
  return effects
}

/** What levels are compared by. An arm that the covariate does not act on is equal by assumption, so it is left out. */
interface Compared {
  proportions: ArmDraws
  logDor: Float64Array | null
}

function comparedOf({ design }: Posterior, logits: ArmDraws): Compared {
  return {
    proportions: byArm((arm) => (design.varied.includes(arm) ? (logits[arm]?.map(expit) ?? null) : null)),
    logDor: combineDraws(logits.sensitivity, logits.specificity, add),
  }
}

function contrast(level: Compared, against: Compared, alpha: number, combine: typeof divide): CrediblePair {
  return byArm((arm) => summarise(combineDraws(level.proportions[arm], against.proportions[arm], combine), alpha))
}

export function describeLevels(posterior: Posterior, random: Random): BayesLevel[] {
  const { design, alpha } = posterior
  const effects = freshEffects(posterior, random)
  const spread = {
    sdSensitivity: summarise(posterior.sd('sensitivity'), alpha),
    sdSpecificity: summarise(posterior.sd('specificity'), alpha),
    correlation: summarise(posterior.correlation(), alpha),
  }
  let reference: Compared | undefined
  return design.levels.map(({ label, value }, index) => {
    const logits = posterior.logitsAt(value)
    const predicted = byArm((arm) => combineDraws(logits[arm], effects[arm], add))
    const ratio = (logarithm: (sensitivity: number, specificity: number) => number): Credible | null =>
      summarise(combineDraws(logits.sensitivity, logits.specificity, logarithm), alpha, Math.exp)
    const compared = comparedOf(posterior, logits)
    reference ??= compared
    return {
      label,
      summary: {
        ...posterior.accuracyOf(logits),
        dor: ratio(add),
        lrPositive: ratio((sensitivity, specificity) => logExpit(sensitivity) - logExpit(-specificity)),
        lrNegative: ratio((sensitivity, specificity) => logExpit(-sensitivity) - logExpit(specificity)),
      },
      relative: index === 0 ? null : contrast(compared, reference, alpha, divide),
      ...spread,
      prediction: posterior.accuracyOf(predicted),
      ellipses: { credible: ellipseOf(logits), prediction: spread.correlation && ellipseOf(predicted) },
    }
  })
}

/** Only two levels' draws are held at a time. */
export function compareLevels(posterior: Posterior, onProgress: (share: number) => void): BayesComparison[] {
  const { design, alpha } = posterior
  const count = design.levels.length
  const comparedAt = (index: number): Compared => comparedOf(posterior, posterior.logitsAt(design.levels[index].value))
  const comparisons: BayesComparison[] = []
  for (let against = 0; against < count - 1; against++) {
    const second = comparedAt(against)
    for (let level = against + 1; level < count; level++) {
      const first = comparedAt(level)
      const dor = summarise(combineDraws(first.logDor, second.logDor, subtract), alpha, Math.exp)
      const ratios = { ...contrast(first, second, alpha, divide), dor }
      comparisons.push({ level, against, ratios, differences: contrast(first, second, alpha, subtract) })
    }
    onProgress(comparisons.length / ((count * (count - 1)) / 2))
  }
  return comparisons
}

export function trendOf(posterior: Posterior, [from, to]: [number, number]): NonNullable<BayesFit['trend']> {
  return Array.from({ length: TREND_STEPS + 1 }, (_, step) => {
    const value = from + ((to - from) * step) / TREND_STEPS
    return { value, ...posterior.accuracyOf(posterior.logitsAt(value)) }
  })
}

export function plotsOf(posterior: Posterior): BayesPlot[] {
  const plot = (quantity: BayesPlot['quantity'], level: number | null, draws?: Float64Array | null): BayesPlot[] =>
    draws ? [{ quantity, level, ...plotOf(draws, CHAINS) }] : []
  const accuracy = posterior.design.levels.slice(0, PLOTTED_LEVELS).flatMap(({ value }, level) => {
    const logits = posterior.logitsAt(value)
    return ARMS.flatMap((arm) => plot(arm, level, logits[arm]?.map(expit)))
  })
  return [
    ...accuracy,
    ...plot('sdSensitivity', null, posterior.sd('sensitivity')),
    ...plot('sdSpecificity', null, posterior.sd('specificity')),
    ...plot('correlation', null, posterior.correlation()),
  ]
}
