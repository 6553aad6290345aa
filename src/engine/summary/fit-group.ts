/** Everything that is fitted to one set of studies. */
import { byArm, countStudies } from '../arms.ts'
import { hasPairedStudy } from '../network/links.ts'
import type { FailureCause, GroupResult } from '../results.ts'
import { type Covariate, type Settings, splitsStudies, type StudyRow } from '../types.ts'
import { fitModel, type Observer } from './fit-model.ts'
import type { Outcome, Solution } from './fit/ladder.ts'
import { Solver } from './fit/solver.ts'
import { emptyFit } from './inference/describe-fit.ts'
import { exactAccuracy } from './inference/fitted-level.ts'
import { likelihoodRatio } from './inference/significance.ts'
import { fitStatistics } from './inference/status.ts'
import { meansTest } from './means-test.ts'
import { Model } from './model/model.ts'
import { fitRegression } from './regression/fit-regression.ts'

/** How much lower -2LL must be with independent random effects before shared ones are called a bad fit. */
const BAD_SHARING = 10

/** Tests of the way in which the random effects are grouped, against the other ways. */
function compareGroupings(basic: Outcome, own: Solution, settings: Settings, observer: Observer): Partial<GroupResult> {
  const { model, points } = own.likelihood
  const grouped = (variances: 'shared' | 'independent'): Outcome =>
    new Solver(model.grouped(variances), basic).check(points)
  const variances = model.specification.covariate?.variances
  if (variances === 'unequal') {
    const varianceTest = likelihoodRatio(fitStatistics(grouped('independent')), fitStatistics(own))
    const ofMeans = meansTest(own)
    return { ...(varianceTest && { varianceTest }), ...(ofMeans && { meansTest: ofMeans }) }
  }
  if (variances === 'nested') {
    const shared = fitStatistics(grouped('shared'))
    const varianceTest = likelihoodRatio(shared, fitStatistics(own))
    const otherGroupings = { shared, independent: fitStatistics(grouped('independent')) }
    return { ...(varianceTest && { varianceTest }), otherGroupings }
  }
  if (variances === 'shared' && settings.alternatives && hasPairedStudy(model.rows)) {
    const shared = 2 * own.value
    // Even a search that failed has shown that this likelihood can be reached.
    const independent = 2 * grouped('independent').value
    if (shared - independent > BAD_SHARING)
      observer.event?.({ code: 'shared-effects-fit-badly', shared, independent, fit: 'covariate' })
  }
  return {}
}

function obstacleTo(covariate: Covariate, basic: Outcome): FailureCause | null {
  if (covariate.variances === 'nested' && !basic.likelihood.model.specification.nested) return 'no-paired-study'
  return basic.failure === null ? null : 'basic-failed'
}

function fitCovariate(
  basic: Outcome,
  covariate: Covariate,
  settings: Settings,
  observer: Observer,
): Partial<GroupResult> {
  const model = basic.likelihood.model.with({ covariate })
  const adjusted = (simpler: Outcome | FailureCause): Partial<GroupResult> =>
    settings.adjustment ? { regression: fitRegression(model, settings.adjustment, simpler, settings, observer) } : {}
  const failure = obstacleTo(covariate, basic)
  if (failure) return { covariate: { ...emptyFit(model, settings), failure }, ...adjusted(failure) }

  const [fit, outcome] = fitModel(model, settings, observer, basic)
  return {
    covariate: fit,
    likelihoodRatio: likelihoodRatio(fitStatistics(basic), fit),
    ...(outcome.failure === null && compareGroupings(basic, outcome, settings, observer)),
    ...adjusted(outcome.failure === null ? outcome : basic),
  }
}

/** Results that are "sorted by study" keep the order of `rows`, so give them sorted. */
export function fitGroup(rows: readonly StudyRow[], settings: Settings, observer: Observer = {}): GroupResult {
  const { model, structure, covariate } = settings
  if (model === 'hsroc' && (covariate?.variances === 'nested' || settings.adjustment))
    throw new RangeError('Nested effects and adjusters need the bivariate model.')
  const result: GroupResult = { studies: countStudies(rows), basic: null, covariate: null, likelihoodRatio: null }
  if (rows.length === 1) return { ...result, single: byArm((arm) => exactAccuracy(rows, arm, settings.alpha)) }
  if (result.studies < 2) return result

  // The basic model groups its random effects as the covariate model does, so that it is a special case of it.
  const variances = covariate?.variances
  const splitStudies = splitsStudies(variances)
  const nested = variances === 'nested' && hasPairedStudy(rows)
  const basicModel = new Model(rows, { model, structure, covariate: null, splitStudies, nested })
  const [basic, outcome] = fitModel(basicModel, settings, observer)
  return { ...result, basic, ...(covariate && fitCovariate(outcome, covariate, settings, observer)) }
}
