/** Whether the covariate moves the summary point, all else being the same with or without that: unequal variances, or adjusters. */
import type { ChiSquareTest } from '../results.ts'
import type { Outcome, Solution } from './fit/ladder.ts'
import { SAME_VALUE, type Start } from './fit/multistart.ts'
import { Solver } from './fit/solver.ts'
import { localsFromMoments } from './fit/starts.ts'
import { likelihoodRatio, type Fitted } from './inference/significance.ts'
import { ALPHA, BETA, HSROC, THETA } from './model/forms.ts'
import type { Model } from './model/model.ts'

/** Only the means are counted, since a separated level loses a variance in one model and keeps it in the other. */
function countingMeans({ value, likelihood }: Outcome, model = likelihood.model): Fitted {
  return { minus2LogL: 2 * value, parameterCount: model.meanCount }
}

/** For two models that differ in their means alone. Null unless both searches reached their least value. */
export function meansRatio(simpler: Outcome, fuller: Outcome): ChiSquareTest | null {
  return simpler.isMinimum && fuller.isMinimum ? likelihoodRatio(countingMeans(simpler), countingMeans(fuller)) : null
}

/**
 * The HSROC shape is both a mean and a ratio of variances. Where each level has its own, the model with accuracy and
 * threshold free too is the bivariate one, which keeps the two apart; any other has no test of the means alone.
 */
function withMeansApart(model: Model): Model | null {
  if (model.form !== HSROC || !model.varies[BETA] || !model.has(BETA)) return model
  return model.varies[ALPHA] && model.varies[THETA] ? model.asBivariate() : null
}

/** The common mean can lie at any one level's, with wide variances to reach the others. Each such place is an optimum. */
function startsAtEachLevel({ likelihood: { model }, x }: Solution, equalMeans: Model): Start[] {
  return model.design.anchors.map((centre) => {
    const [centreA, centreB] = model.momentsAt(x, centre)
    const start = equalMeans.parametersFor((level) => {
      const [a, b, vA, vB, c] = model.momentsAt(x, level)
      const gapA = a - centreA
      const gapB = b - centreB
      return localsFromMoments(equalMeans, [centreA, centreB, vA + gapA ** 2, vB + gapB ** 2, c + gapA * gapB])
    })
    return { x: start }
  })
}

/** Null if the model with equal means cannot be fitted. */
export function meansTest(full: Solution): ChiSquareTest | null {
  const model = withMeansApart(full.likelihood.model)
  const covariate = model?.specification.covariate
  if (!model || !covariate) return null
  const equalMeans = model.with({ model: model.form.kind, covariate: { ...covariate, effects: [] } })
  const solver = new Solver(equalMeans, full)
  const { points } = full.likelihood
  const outcomes = [solver.check(points)]
  if (covariate.variances === 'unequal') outcomes.push(solver.check(points, startsAtEachLevel(full, equalMeans)))
  const [best] = outcomes.sort((a, b) => a.value - b.value)
  if (!outcomes.some(({ value, isMinimum }) => isMinimum && value < best.value + SAME_VALUE)) return null
  return likelihoodRatio(countingMeans(best), countingMeans(full, model))
}
