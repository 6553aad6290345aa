/** A test of a covariate that holds with few studies: how often would exchanging its values show as much? */
import { shareable, type Step } from '../../../common/shared-work.ts'
import { countStudiesByArm } from '../../arms.ts'
import { Random } from '../../maths/random.ts'
import type { PermutationTest } from '../../results.ts'
import type { Covariate, Effect, StudyRow } from '../../types.ts'
import { spreadRunsOff } from '../fit/failure-causes.ts'
import type { Outcome } from '../fit/ladder.ts'
import { type Descent, reachedLimit } from '../fit/multistart.ts'
import { Solver } from '../fit/solver.ts'
import { Model } from '../model/model.ts'
import { type Arrangement, blocksOf, countArrangements, drawArrangement, everyArrangement } from './arrangements.ts'

const MOST_TRIED_IN_FULL = 2000
const DRAWS = 999

/** Statistics this close are equal, but for the optimiser's last digits. */
const TIE = 0.001

/**
 * With this many rows to spare, and a single optimum without the covariate, one search from there nearly always finds
 * the best fit. Where it did not, in random splits of real reviews, the statistic fell short by far less than `MARGIN`.
 */
const SPARE_ROWS = 8
const MARGIN = 1

/** The least -ln L is all that is needed: a slope that runs off, or a parameter that is idle, still gives it. */
function hasLeastValue({ isMinimum, failure }: Outcome): boolean {
  return isMinimum && failure !== 'variance-unbounded'
}

/** Likelihood ratios for the arrangements of one set of rows; Infinity for one that cannot be fitted. */
class LikelihoodRatios {
  private readonly basic: Outcome
  private readonly covariate: Covariate
  private readonly known = new Map<string, number>()

  constructor(basic: Outcome, covariate: Covariate) {
    const onLogits = covariate.effects.filter((effect) => effect === 'msens' || effect === 'mspec')
    const effects: Effect[] = onLogits.length > 0 ? onLogits : ['msens', 'mspec']
    this.basic = basic
    this.covariate = { ...covariate, effects, variances: 'independent' }
  }

  /** Every start is tried, unless one search shows on which side of `observed` the statistic lies. */
  of(values: Arrangement, observed?: number): number {
    // Levels are numbered as they first appear, since their names make no difference to the likelihood.
    const levels = [...new Set(values)]
    const coded = this.covariate.kind === 'categorical' ? values.map((value) => levels.indexOf(value)) : values
    const key = coded.join()
    const statistic = this.known.get(key) ?? this.fit(coded, observed)
    this.known.set(key, statistic)
    return statistic
  }

  private fit(values: Arrangement, observed?: number): number {
    const { basic, covariate } = this
    const rows = basic.likelihood.model.rows.map((row, index) => ({ ...row, covariate: values[index] }))
    const model = basic.likelihood.model.with({ covariate }, rows)
    const statisticAt = (value: number): number => Math.max(0, 2 * (basic.value - value))
    const arrived = (end: Descent): boolean =>
      end.value < Infinity && !reachedLimit(end) && !spreadRunsOff(model, end.x)

    const fewest = Math.min(...Object.values(countStudiesByArm(rows)))
    if (observed !== undefined && basic.descents.length === 1 && fewest - model.design.anchors.length >= SPARE_ROWS) {
      const first = new Solver(model, basic, true).explore(1)
      // More starts can only raise it.
      const statistic = statisticAt(first.value)
      if (arrived(first) && (statistic >= observed || statistic < observed - MARGIN)) return statistic
    }
    const solver = new Solver(model, basic)
    const best = solver.explore(1)
    if (arrived(best)) return statisticAt(best.value)
    // Only a doubtful search is worth a Hessian and the retries.
    const outcome = solver.check(1)
    return hasLeastValue(outcome) ? statisticAt(outcome.value) : Infinity
  }
}

function observedValues(rows: readonly StudyRow[]): Arrangement {
  return rows.map((row) => row.covariate ?? 0)
}

const statisticsOf = shareable(
  'permutations',
  ({ rows, covariate }: { rows: readonly StudyRow[]; covariate: Covariate }): Step<Arrangement, number> => {
    // As each row is a subject of its own, the model without the covariate is the same for every arrangement.
    const subjects = rows.map((row, index) => ({ ...row, study: String(index) }))
    const model = new Model(subjects, { model: 'bivariate', structure: 'full', covariate: null, splitStudies: false })
    const basic = new Solver(model).check(1)
    if (!hasLeastValue(basic)) return () => Infinity
    const ratios = new LikelihoodRatios(basic, covariate)
    const observed = ratios.of(observedValues(rows))
    return (values) => ratios.of(values, observed)
  },
)

/** Null if the observed arrangement cannot be fitted. Any other that cannot counts as extreme. */
export function permutationTest(
  rows: readonly StudyRow[],
  covariate: Covariate,
  { seed }: { seed: number },
  onProgress?: (done: number, total: number) => void,
): PermutationTest | null {
  const fitEach = statisticsOf({ rows, covariate })
  const [statistic] = fitEach([observedValues(rows)])
  if (statistic === Infinity) return null

  const blocks = blocksOf(rows)
  const exact = countArrangements(blocks) <= MOST_TRIED_IN_FULL
  const random = new Random(seed)
  const tried = exact ? everyArrangement(blocks) : Array.from({ length: DRAWS }, () => drawArrangement(blocks, random))
  const statistics = fitEach(tried, (done) => onProgress?.(done, tried.length))
  // The observed arrangement counts among those drawn, so P is never 0 (Phipson and Smyth 2010).
  if (!exact) statistics.push(statistic)
  const pOf = (observed: number): number =>
    statistics.filter((other) => other >= observed - TIE).length / statistics.length
  const largest = Math.max(...statistics.filter(Number.isFinite))
  return { statistic, arrangements: tried.length, p: pOf(statistic), exact, smallestP: pOf(largest) }
}
