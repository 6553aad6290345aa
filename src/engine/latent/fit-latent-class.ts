import { ARMS, byArm, countStudies } from '../arms.ts'
import { describeLevels, plotsOf } from '../bayes/describe.ts'
import { Posterior } from '../bayes/posterior.ts'
import { requireProperPriors } from '../bayes/priors.ts'
import type { Credible, Priors } from '../bayes/results.ts'
import { CHAINS, runChains, type Draws, type StoppingRule } from '../bayes/sampling/chains.ts'
import { plotOf } from '../bayes/sampling/plots.ts'
import { summarise } from '../bayes/sampling/summaries.ts'
import { withoutLimits } from '../estimate.ts'
import { expit } from '../maths/logistic.ts'
import { Random } from '../maths/random.ts'
import { exactProportion } from '../measures/exact.ts'
import type { Estimate, Interval } from '../results.ts'
import type { Arm } from '../types.ts'
import { designLatent, type LatentDesign } from './design.ts'
import type { LatentClassFit, LatentPlot, LatentRow, ReferenceEstimate, ReferenceType } from './results.ts'
import { latentSampler, meanPrevalenceParameter, referenceParameter } from './sweep.ts'

/** A million sweeps in all. */
export const LATENT_RULE: StoppingRule = { ess: 2000, sweepLimit: 1_000_000 / CHAINS }

export interface LatentSettings {
  references: ReferenceType[]
  /** Of the index test. */
  priors: Priors
  alpha: number
  seed: number
  rule?: StoppingRule
}

const PLOTTED_REFERENCES = 4
const EDGE_SHARE = 0.1
const CONTRADICTION_ALPHA = 0.01

/** Otherwise the model could swap the two classes. */
export function isBetterThanChance({ sensitivity, specificity }: Record<Arm, Interval>): boolean {
  // The margin is for rounding: 0.35 + 0.65 must not pass.
  return sensitivity.lower + specificity.lower > 1 + 1e-9
}

function requireFittable(rows: readonly LatentRow[], references: readonly ReferenceType[]): void {
  const isRange = ({ lower, upper }: Interval): boolean => lower > 0 && lower <= upper && upper <= 1
  if (!references.every((type) => ARMS.every((arm) => isRange(type[arm])) && isBetterThanChance(type))) {
    throw new RangeError('Each reference standard needs ranges between 0 and 1 that are better than chance.')
  }
  const used = new Set(rows.map((row) => references[row.reference]))
  const isMatched = used.size === references.length && references.every((type) => used.has(type))
  if (!isMatched || rows.some(({ tp, fp, fn, tn }) => !(tp + fp + fn + tn > 0))) {
    throw new RangeError('Each row needs people and a reference standard, and each reference standard needs a row.')
  }
}

function asEstimate(credible: Credible | null): Estimate | null {
  return credible && { ...withoutLimits(credible.estimate), ...credible }
}

function endsNear(estimate: number, { lower, upper }: Interval): (keyof Interval)[] {
  const margin = EDGE_SHARE * (upper - lower)
  if (estimate < lower + margin) return ['lower']
  return estimate > upper - margin && upper < 1 ? ['upper'] : []
}

function describeReferences(design: LatentDesign, draws: Draws, alpha: number): ReferenceEstimate[] {
  return design.references.map(({ label, ...ranges }, reference) => {
    const accuracy = byArm((arm) => {
      const { lower, upper } = ranges[arm]
      const own = lower < upper ? draws.of(referenceParameter(design, reference, arm)) : null
      return asEstimate(summarise(own, alpha)) ?? withoutLimits(lower)
    })
    return {
      label,
      ...accuracy,
      ranges,
      studies: countStudies(design.rows.filter((row) => row.reference === reference)),
      atEdge: ARMS.flatMap((arm) => endsNear(accuracy[arm].estimate, ranges[arm]).map((end) => ({ arm, end }))),
    }
  })
}

function referencePlots(design: LatentDesign, draws: Draws): LatentPlot[] {
  return design.references.slice(0, PLOTTED_REFERENCES).flatMap((type, reference) =>
    ARMS.filter((arm) => type[arm].lower < type[arm].upper).map((arm) => ({
      quantity: arm,
      reference,
      ...plotOf(draws.of(referenceParameter(design, reference, arm)), CHAINS),
    })),
  )
}

/** Whatever the prevalence, a reference standard is positive in between 1 - C and S of the people. */
function isContradicted({ tp, fp, fn, tn }: LatentRow, { sensitivity, specificity }: ReferenceType): boolean {
  const positive = exactProportion(tp + fn, tp + fp + fn + tn, CONTRADICTION_ALPHA)
  return (positive?.upper ?? 1) < 1 - specificity.upper || (positive?.lower ?? 0) > sensitivity.upper
}

/**
 * The index test's accuracy when the reference standard errs too, and independently. Each row has random effects of
 * its own. `onProgress` gets a share that rises from 0 to 1; to cancel, throw from it.
 */
export function fitLatentClass(
  rows: readonly LatentRow[],
  { references, priors, alpha, seed, rule = LATENT_RULE }: LatentSettings,
  onProgress: (share: number) => void = () => {},
): LatentClassFit {
  requireProperPriors(priors)
  requireFittable(rows, references)
  const design = designLatent(rows, references)
  const { draws, diagnostics } = runChains(latentSampler(design, priors), rule, seed, onProgress)
  const posterior = new Posterior(design.accuracy, draws, alpha)
  const [{ summary, ...level }] = describeLevels(posterior, new Random(seed, CHAINS))
  const indexPlots = plotsOf(posterior).map(({ quantity, trace, density }) => ({
    quantity,
    reference: null,
    trace,
    density,
  }))
  onProgress(1)
  return {
    status: diagnostics.converged ? 'converged' : 'unconverged',
    diagnostics,
    priors: structuredClone(priors),
    summary: {
      ...byArm((arm) => asEstimate(summary[arm])),
      dor: asEstimate(summary.dor),
      lrPositive: asEstimate(summary.lrPositive),
      lrNegative: asEstimate(summary.lrNegative),
    },
    sdSensitivity: asEstimate(level.sdSensitivity),
    sdSpecificity: asEstimate(level.sdSpecificity),
    correlation: asEstimate(level.correlation),
    prevalence: asEstimate(summarise(draws.of(meanPrevalenceParameter(design)), alpha, expit)),
    prediction: level.prediction,
    ellipses: level.ellipses,
    references: describeReferences(design, draws, alpha),
    contradicted: rows.flatMap((row, index) => (isContradicted(row, references[row.reference]) ? index : [])),
    plots: [...indexPlots, ...referencePlots(design, draws)],
  }
}
