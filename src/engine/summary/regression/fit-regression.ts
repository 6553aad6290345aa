/** The covariate's effect, adjusted for other columns. */
import { ARMS, byArm } from '../../arms.ts'
import { Delta } from '../../measures/delta.ts'
import type {
  ChiSquareTest,
  DesignProblem,
  FailureCause,
  Fit,
  FittedModel,
  Level,
  Regression,
  RegressionTerm,
} from '../../results.ts'
import type { Adjustment, Settings } from '../../types.ts'
import { fitModel, type Observer } from '../fit-model.ts'
import type { Outcome, Solution } from '../fit/ladder.ts'
import { Solver } from '../fit/solver.ts'
import { emptyFit } from '../inference/describe-fit.ts'
import { smallSampleDelta } from '../inference/fitted-level.ts'
import { meansRatio, meansTest } from '../means-test.ts'
import type { AdjusterTerm } from '../model/design.ts'
import type { Model } from '../model/model.ts'
import { designProblem } from './check-design.ts'
import { slopeTrouble } from './finite-slopes.ts'
import { coefficientsOf, termsOf } from './terms.ts'

const FAILURES: Partial<Record<DesignProblem['code'], FailureCause>> = {
  'too-many-terms': 'too-many-terms',
  collinear: 'collinear',
  undetermined: 'collinear',
  separated: 'separated-by-covariate',
}

/** These stay with the unadjusted fit. */
const LEFT_OUT = { alternatives: false, hessians: false, randomEffects: false, predictions: false, leaveOneOut: false }

function adjusterTerms({ adjusters }: Adjustment, interacts: (adjuster: number) => boolean): AdjusterTerm[] {
  return adjusters.map(({ levels }, adjuster) => ({
    adjuster,
    categories: levels && levels.length,
    interacts: interacts(adjuster),
  }))
}

function withTerms(model: Model, terms: AdjusterTerm[]): Model {
  return model.with({ adjustment: { terms, effects: model.specification.covariate?.effects ?? [] } })
}

function interactionName({ covariateName, adjusters }: Adjustment, adjuster: number): string {
  return `${covariateName}:${adjusters[adjuster].name}`
}

/** Terms are added one at a time, to name the first that leaves an arm without finite estimates. */
function infiniteTerm(model: Model, adjustment: Adjustment): DesignProblem | null {
  const { covariateName, adjusters, interaction } = adjustment
  const mainEffects = adjusterTerms(adjustment, () => false)
  const stages = [
    { term: covariateName, terms: [] },
    ...adjusters.map(({ name }, last) => ({ term: name, terms: mainEffects.slice(0, last + 1) })),
    ...(interaction ? adjusters : []).map((_, last) => ({
      term: interactionName(adjustment, last),
      terms: adjusterTerms(adjustment, (adjuster) => adjuster <= last),
    })),
  ]
  for (const { term, terms } of stages) {
    const staged = withTerms(model, terms)
    for (const arm of ARMS) {
      const code = slopeTrouble(staged, arm)
      if (code) return { code, term, arm }
    }
  }
  return null
}

/** Main effects are dropped from the model without interactions, and each interaction from the full one. */
function testTerms(full: Solution, adjustment: Adjustment): Regression['tests'] {
  const { model, points } = full.likelihood
  const { covariateName, adjusters, interaction } = adjustment
  const fitted = (terms: AdjusterTerm[]): Outcome => new Solver(withTerms(model, terms), full).check(points)
  const entry = (term: string, test: ChiSquareTest | null): Regression['tests'][number] => ({
    term,
    ...(test ?? { statistic: null, df: null, p: null }),
  })
  const mainEffects = adjusterTerms(adjustment, () => false)
  const main = interaction ? fitted(mainEffects) : full
  return [
    entry(covariateName, main.failure === null ? meansTest(main) : null),
    ...adjusters.map(({ name }, dropped) => entry(name, meansRatio(fitted(mainEffects.toSpliced(dropped, 1)), main))),
    ...(interaction ? adjusters : []).map((_, dropped) => {
      const simpler = adjusters.length === 1 ? main : fitted(adjusterTerms(adjustment, (other) => other !== dropped))
      return entry(interactionName(adjustment, dropped), meansRatio(simpler, full))
    }),
  ]
}

/** With the covariate on one arm only, the other's ratios are exactly 1, and so are their limits. */
function closeFixedRatios({ relative, smallSample }: Level): void {
  for (const ratio of Object.values({ ...relative }).concat(Object.values({ ...smallSample?.relative }))) {
    if (ratio?.se === 0) ratio.lower = ratio.upper = ratio.estimate
  }
}

/** The fit's own means, starts and Wald tests are on the macro's scale, which has no place for adjusters. */
function fromFit(fit: Fit, terms: RegressionTerm[], problem: DesignProblem | null): Regression {
  const kept: FittedModel & Partial<Fit> = { ...fit }
  delete kept.start
  delete kept.covariance
  delete kept.zeroTests
  const spread = Object.entries(fit.parameters).filter(([name]) => !/^(msens|mspec)/.test(name))
  const none = byArm(() => ({}))
  return {
    ...kept,
    parameters: Object.fromEntries(spread),
    problem,
    terms,
    coefficients: none,
    smallSample: { coefficients: none },
    tests: [],
  }
}

/** `unadjusted` is the covariate's model; `simpler` is a fit to start from, or the reason why there can be none. */
export function fitRegression(
  unadjusted: Model,
  adjustment: Adjustment,
  simpler: Outcome | FailureCause,
  settings: Settings,
  observer: Observer,
): Regression {
  const { rows, specification } = unadjusted
  if (!specification.covariate) throw new RangeError('Adjusters need a covariate.')
  const terms = termsOf(rows, specification.covariate, adjustment)
  const failed = (failure: FailureCause, problem: DesignProblem | null): Regression =>
    fromFit({ ...emptyFit(unadjusted, settings), parameterCount: 0, failure }, terms, problem)
  if (typeof simpler === 'string') return failed(simpler, null)
  const ofDesign = designProblem(rows, terms, adjustment)
  const problem = ofDesign && FAILURES[ofDesign.code] ? ofDesign : (infiniteTerm(unadjusted, adjustment) ?? ofDesign)
  const failure = problem && FAILURES[problem.code]
  if (failure) return failed(failure, problem)

  const model = withTerms(
    unadjusted,
    adjusterTerms(adjustment, () => adjustment.interaction),
  )
  const [fit, outcome] = fitModel(model, { ...settings, ...LEFT_OUT }, observer, simpler)
  const regression = fromFit(fit, terms, problem)
  if (outcome.failure !== null) return regression
  regression.levels.forEach(closeFixedRatios)
  const delta = new Delta(outcome.covariance, settings.alpha)
  return {
    ...regression,
    coefficients: coefficientsOf(outcome, terms, delta),
    smallSample: { coefficients: coefficientsOf(outcome, terms, smallSampleDelta(model, delta)) },
    tests: testTerms(outcome, adjustment),
  }
}
