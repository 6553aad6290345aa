/** How far the medians move under narrower and wider priors. */
import { ARMS } from '../arms.ts'
import { expit } from '../maths/logistic.ts'
import type { CurvePlace } from '../types.ts'
import { bivariateSampler, termParameters } from './chain/sweep.ts'
import type { BayesDesign } from './design.ts'
import { Posterior } from './posterior.ts'
import { scalePriors } from './priors.ts'
import type { BayesLevel, PriorCheck, PriorRefit, Priors } from './results.ts'
import { runChains, type StoppingRule } from './sampling/chains.ts'
import { summarise } from './sampling/summaries.ts'

const CHANGES = [
  { change: 'sd-scale-halved', meanFactor: 1, sdFactor: 0.5 },
  { change: 'scales-doubled', meanFactor: 2, sdFactor: 2 },
] as const

/** The Monte Carlo standard error to aim for in a median. */
const MEDIAN_ERROR = 0.002
/** Below this, R-hat and the effective sample size are themselves unreliable (Vehtari and others 2021). */
const LEAST_ESS = 400

/** A median's standard error is near the interquartile range over the root of the effective sample size. */
export function refitRule(posterior: Posterior, curves: readonly CurvePlace[], rule: StoppingRule): StoppingRule {
  const ranges = posterior.design.levels.flatMap(({ value }) =>
    Object.values(posterior.readAt(posterior.logitsAt(value), curves[0])).map((logits) => {
      const quartiles = summarise(logits, 0.5, expit)
      return quartiles ? quartiles.upper - quartiles.lower : 0
    }),
  )
  const needed = (Math.max(0, ...ranges) / MEDIAN_ERROR) ** 2
  return { ...rule, ess: Math.min(rule.ess, Math.max(LEAST_ESS, needed)) }
}

function largestShift(levels: readonly BayesLevel[], refits: readonly PriorRefit[]): number {
  const shifts = refits.flatMap((refit) =>
    levels.flatMap(({ summary, readings }, level) =>
      ARMS.map((arm) => {
        const before = (readings?.[0].summary ?? summary)[arm]
        const after = refit.levels[level][arm]
        return before && after ? Math.abs(after.estimate - before.estimate) : 0
      }),
    ),
  )
  return Math.max(0, ...shifts)
}

/** The prior of a continuous covariate's slope stays as it is. */
export function checkPriors(
  design: BayesDesign,
  mainLevels: readonly BayesLevel[],
  settings: { priors: Priors; alpha: number; seed: number; rule: StoppingRule; curves?: CurvePlace[] },
  onProgress: (share: number) => void,
): PriorCheck {
  const refits = CHANGES.map(({ change, meanFactor, sdFactor }, index) => {
    const priors = scalePriors(settings.priors, meanFactor, sdFactor)
    const sampler = { ...bivariateSampler({ model: design.model, priors }), monitored: termParameters(design) }
    const report = (share: number): void => onProgress((index + share) / CHANGES.length)
    const { draws, diagnostics } = runChains(sampler, settings.rule, settings.seed, report)
    const posterior = new Posterior(design, draws, settings.alpha)
    const levels = design.levels.map(({ label, value }) => ({
      label,
      ...posterior.accuracyOf(posterior.readAt(posterior.logitsAt(value), settings.curves?.[0])),
    }))
    return { change, priors, levels, converged: diagnostics.converged }
  })
  return { refits, largestShift: largestShift(mainLevels, refits) }
}
