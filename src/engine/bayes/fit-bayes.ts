import { byArm } from '../arms.ts'
import { Random } from '../maths/random.ts'
import type { Covariate, CurvePlace, StudyRow } from '../types.ts'
import { bivariateSampler } from './chain/sweep.ts'
import { compareLevels } from './compare.ts'
import { describeLevels, plotsOf, trendOf } from './describe.ts'
import { designBayes } from './design.ts'
import { Posterior } from './posterior.ts'
import { checkPriors } from './prior-check.ts'
import { requireProperPriors } from './priors.ts'
import type { BayesFit, Priors } from './results.ts'
import { CHAINS, runChains, type StoppingRule } from './sampling/chains.ts'
import { summarise } from './sampling/summaries.ts'

export const STOPPING_RULE: StoppingRule = { ess: 4000, sweepLimit: 100_000 }

export interface BayesSettings {
  priors: Priors
  /** One minus the coverage of every interval. */
  alpha: number
  seed: number
  priorCheck: boolean
  /** If there are any, the model is of curves, which are read at these places. */
  curves?: CurvePlace[]
  rule?: StoppingRule
}

/**
 * The full bivariate binomial model, in the form that `covariate.variances` names. It is `independent` for `shared`, and
 * for `unequal` with curves or a continuous covariate.
 * `onProgress` gets a share that rises from 0 to 1; to cancel, throw from it.
 */
export function fitBayes(
  rows: readonly StudyRow[],
  covariate: Covariate | null,
  { priors, alpha, seed, priorCheck, curves = [], rule = STOPPING_RULE }: BayesSettings,
  onProgress: (share: number, label: string) => void = () => {},
): BayesFit {
  requireProperPriors(priors)
  const design = designBayes({ rows, covariate, isCurve: curves.length > 0 })
  const end = priorCheck ? 0.8 : 1
  const stage = (from: number, to: number, label: string) => (share: number) =>
    onProgress(from * (1 - share) + to * share, label)

  const sampler = bivariateSampler(design, priors)
  const { draws, diagnostics } = runChains(sampler, rule, seed, stage(0, 0.85 * end, 'Sampling'))
  const posterior = new Posterior(design, draws, alpha)
  const summarising = stage(0.85 * end, end, 'Summarising the draws')
  summarising(0)
  const fit: BayesFit = {
    priors: structuredClone(priors),
    variances: design.variances,
    diagnostics,
    varied: design.varied,
    levels: describeLevels(posterior, new Random(seed, CHAINS), curves),
    comparisons: compareLevels(posterior, curves, summarising),
    priorCheck: null,
    plots: plotsOf(posterior),
  }
  if (design.range) {
    const slopes = posterior.slopes(design.range)
    fit.slopes = byArm((arm) => summarise(slopes[arm], alpha))
    fit.trend = trendOf(posterior, design.range, curves[0])
  }
  summarising(1)
  if (!priorCheck) return fit
  const checking = stage(end, 1, 'Checking the priors')
  fit.priorCheck = checkPriors(posterior, fit, { seed, rule, curves }, checking)
  checking(1)
  return fit
}
