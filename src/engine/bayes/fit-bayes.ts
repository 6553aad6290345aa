import { byArm } from '../arms.ts'
import { Random } from '../maths/random.ts'
import type { Covariate, CurvePlace, StudyRow } from '../types.ts'
import { bivariateSampler } from './chain/sweep.ts'
import { compareLevels } from './compare.ts'
import { describeLevels, plotsOf, trendOf } from './describe.ts'
import { designBayes, type BayesDesign } from './design.ts'
import { Posterior } from './posterior.ts'
import { checkPriors, refitRule } from './prior-check.ts'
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
  /** False leaves out the comparisons, the trend and the plots; nothing else changes. */
  derived?: boolean
  rule?: StoppingRule
}

/** The draws end with this call, so that they are not held while the prior check makes its own. */
function mainFit(
  design: BayesDesign,
  { priors, alpha, seed, curves = [], derived = true, rule = STOPPING_RULE }: BayesSettings,
  onProgress: (share: number, label: string) => void,
): { fit: BayesFit; ruleOfRefits: StoppingRule } {
  const sampler = bivariateSampler({ model: design.model, priors })
  const { draws, diagnostics } = runChains(sampler, rule, seed, (share) => onProgress(0.85 * share, 'Sampling'))
  const posterior = new Posterior(design, draws, alpha)
  const summarising = (share: number): void => onProgress(0.85 + 0.15 * share, 'Summarising the draws')
  summarising(0)
  const fit: BayesFit = {
    priors: structuredClone(priors),
    variances: design.variances,
    diagnostics,
    varied: design.varied,
    levels: describeLevels(posterior, new Random(seed, CHAINS), curves),
    comparisons: derived ? compareLevels(posterior, curves, summarising) : [],
    priorCheck: null,
    plots: derived ? plotsOf(posterior) : [],
  }
  const slopes = design.range && posterior.slopes(design.range)
  if (slopes) fit.slopes = byArm((arm) => summarise(slopes[arm], alpha))
  if (design.range && derived) fit.trend = trendOf(posterior, design.range, curves[0])
  summarising(1)
  return { fit, ruleOfRefits: refitRule(posterior, curves, rule) }
}

/**
 * The full bivariate binomial model, in the form that `covariate.variances` names. It is `independent` for `shared`, and
 * for `unequal` with curves or a continuous covariate.
 * `onProgress` gets a share that rises from 0 to 1; to cancel, throw from it.
 */
export function fitBayes(
  rows: readonly StudyRow[],
  covariate: Covariate | null,
  settings: BayesSettings,
  onProgress: (share: number, label: string) => void = () => {},
): BayesFit {
  requireProperPriors(settings.priors)
  const design = designBayes({ rows, covariate, isCurve: Boolean(settings.curves?.length) })
  const mainShare = settings.priorCheck ? 0.7 : 1
  const { fit, ruleOfRefits } = mainFit(design, settings, (share, label) => onProgress(mainShare * share, label))
  if (!settings.priorCheck) return fit
  const checking = (share: number): void => onProgress(mainShare + (1 - mainShare) * share, 'Checking the priors')
  fit.priorCheck = checkPriors(design, fit.levels, { ...settings, rule: ruleOfRefits }, checking)
  checking(1)
  return fit
}
