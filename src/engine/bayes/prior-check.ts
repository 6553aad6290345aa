/** How far the medians move under narrower and wider priors. The priors of a slope, a shape and the further SDs stay. */
import { ARMS, byArm } from '../arms.ts'
import { expit } from '../maths/logistic.ts'
import { extent } from '../maths/statistics.ts'
import type { CurvePlace } from '../types.ts'
import { bivariateSampler, termParameters } from './chain/sweep.ts'
import { Posterior } from './posterior.ts'
import { scalePriors } from './priors.ts'
import type { BayesFit, CrediblePair, PriorCheck, PriorRefit, Priors } from './results.ts'
import { weigh, weightedQuantiles, type Weighting } from './reweight.ts'
import { runChains, type StoppingRule } from './sampling/chains.ts'
import { quantilesOf } from './sampling/summaries.ts'

/**
 * Narrower priors have bounded weights. Wider ones favour values that the chains seldom reached, so their weights must be
 * more even: on real reviews, those of under 0.6 gave the right medians, but limits up to 0.1 too narrow.
 */
const CHANGES = [
  { change: 'sd-scale-halved', meanFactor: 1, sdFactor: 0.5, leastEfficiency: 0.15 },
  { change: 'scales-doubled', meanFactor: 2, sdFactor: 2, leastEfficiency: 0.6 },
] as const

/** The Monte Carlo standard error to aim for in the shift of a median. */
const SHIFT_ERROR = 0.003
/** Below this, R-hat and the effective sample size are themselves unreliable (Vehtari and others 2021). */
const LEAST_ESS = 400

interface CheckSettings {
  seed: number
  rule: StoppingRule
  curves: readonly CurvePlace[]
}

type Trial = Pick<PriorRefit, 'converged' | 'reweighted'> & { found: CrediblePair[][] }

/** For each level: its accuracy, or its curve's at each place. */
function accuracies(
  posterior: Posterior,
  { curves }: CheckSettings,
  summarise: (logits: Float64Array) => number[],
): CrediblePair[][] {
  return posterior.design.levels.map(({ value }) => {
    const means = posterior.logitsAt(value)
    return (curves.length > 0 ? curves : [undefined]).map((place) => {
      const logits = posterior.readAt(means, place)
      return byArm((arm) => {
        if (!logits[arm]) return null
        const [lower, estimate, upper] = summarise(logits[arm]).map(expit)
        return { estimate, lower, upper }
      })
    })
  })
}

/** A median's standard error is near the interquartile range over the root of the effective sample size. */
function essNeeded(posterior: Posterior, settings: CheckSettings): number {
  const quartiles = accuracies(posterior, settings, (logits) => quantilesOf(logits, [0.25, 0.5, 0.75]))
  const ranges = quartiles
    .flat()
    .flatMap((pair) => ARMS.map((arm) => (pair[arm] ? pair[arm].upper - pair[arm].lower : 0)))
  return (extent(ranges)[1] / SHIFT_ERROR) ** 2
}

/** Both medians come from the same draws, so the variance of the shift is in proportion to 1/efficiency - 1. */
function serves({ efficiency }: Weighting, ess: number, needed: number): boolean {
  return efficiency * ess >= LEAST_ESS && needed * (1 / efficiency - 1) <= ess
}

function largestShift({ levels }: BayesFit, others: CrediblePair[][]): number {
  const shifts = levels.flatMap((level, index) =>
    (level.readings ?? [level]).flatMap(({ summary }, place) =>
      ARMS.map((arm) => Math.abs((others[index][place][arm]?.estimate ?? 0) - (summary[arm]?.estimate ?? 0))),
    ),
  )
  return extent(shifts)[1]
}

/** Each set of priors is tried by weighting the main fit's draws, and by new chains if the weights are poor. */
export function checkPriors(
  posterior: Posterior,
  fit: BayesFit,
  settings: CheckSettings,
  onProgress: (share: number) => void,
): PriorCheck {
  const { design, alpha } = posterior
  const probabilities = [alpha / 2, 0.5, 1 - alpha / 2]
  const needed = Math.min(settings.rule.ess, essNeeded(posterior, settings))

  const under = (priors: Priors, leastEfficiency: number, report: (share: number) => void): Trial => {
    const weighting = weigh(posterior, fit.priors, priors)
    if (weighting.efficiency >= leastEfficiency && serves(weighting, fit.diagnostics.ess ?? 0, needed)) {
      const found = accuracies(posterior, settings, (logits) => weightedQuantiles(logits, weighting, probabilities))
      return { found, converged: fit.diagnostics.converged, reweighted: true }
    }
    const sampler = { ...bivariateSampler(design, priors), monitored: termParameters(design) }
    const rule = { ...settings.rule, ess: Math.min(settings.rule.ess, Math.max(LEAST_ESS, needed)) }
    const { draws, diagnostics } = runChains(sampler, rule, settings.seed, report)
    const found = accuracies(new Posterior(design, draws, alpha), settings, (logits) =>
      quantilesOf(logits, probabilities),
    )
    return { found, converged: diagnostics.converged, reweighted: false }
  }

  let largest = 0
  const refits = CHANGES.map(({ change, meanFactor, sdFactor, leastEfficiency }, index): PriorRefit => {
    const priors = scalePriors(fit.priors, meanFactor, sdFactor)
    const report = (share: number): void => onProgress((index + share) / CHANGES.length)
    report(0)
    const { found, ...how } = under(priors, leastEfficiency, report)
    largest = Math.max(largest, largestShift(fit, found))
    return { change, priors, levels: design.levels.map(({ label }, level) => ({ label, ...found[level][0] })), ...how }
  })
  return { refits, largestShift: largest }
}
