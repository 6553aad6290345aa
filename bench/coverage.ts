/** One test: how often 95% limits and prediction intervals hold the truth. */
import type { Summary } from '../src/analysis/answer/answer.ts'
import { ARMS } from '../src/engine/arms.ts'
import { twoSidedP } from '../src/engine/maths/distributions.ts'
import { expit, logit } from '../src/engine/maths/logistic.ts'
import { Random } from '../src/engine/maths/random.ts'
import type { Interval } from '../src/engine/results.ts'
import { median, report } from './measure.ts'
import {
  answerOf,
  holds,
  METHODS,
  MULTIPLE,
  type Pair,
  rateOf,
  realReviews,
  type Row,
  Simulation,
} from './simulated-reviews.ts'

interface Truth {
  means: Pair
  sds: Pair
  correlation: number
}

/** Near the 10th to 25th, the 50th and the 90th centiles of real fits. */
const LOW: Truth = { means: [1.2, 0.9], sds: [0.3, 0.3], correlation: -0.2 }
const TYPICAL: Truth = { means: [1.9, 1.6], sds: [0.7, 0.9], correlation: -0.3 }
const HIGH: Truth = { means: [2.7, 4], sds: [1.35, 1.35], correlation: -0.5 }
const REAL = [LOW, TYPICAL, HIGH]
const EXTREME: Truth = { means: [1.9, 1.6], sds: [2, 2], correlation: -0.5 }

const LEAST_COVERAGE = 0.93
const real = realReviews()

function simulate(truths: Truth[], studies: number, each: number): { truth: Truth; rows: Row[] }[] {
  const random = new Random(studies, truths.length)
  return truths.flatMap((truth) =>
    Array.from({ length: each * MULTIPLE }, () => {
      const review = new Simulation(real, random)
      for (let study = 0; study < studies; study++)
        review.addStudy({ a: [truth.means, review.effects(truth.sds, truth.correlation)] })
      return { truth, rows: review.rows }
    }),
  )
}

function normalCdf(z: number): number {
  const tail = Number.isFinite(z) ? twoSidedP(z, 1e7) / 2 : 0
  return z < 0 ? tail : 1 - tail
}

/** The share of all new studies that the interval holds, which is known exactly. */
function shareWithin(interval: Interval | null | undefined, centre: number, sd: number): number[] {
  const below = (limit: number): number => normalCdf((logit(limit) - centre) / sd)
  return interval ? [below(interval.upper) - below(interval.lower)] : []
}

function widthOf(summaries: (Summary | undefined)[], arms: readonly (typeof ARMS)[number][]): string {
  const limits = summaries.flatMap((summary) => arms.map((arm) => summary?.[arm]))
  const widths = limits.flatMap((each) => (each?.upper != null && each.lower !== null ? each.upper - each.lower : []))
  return `${(100 * median(widths)).toFixed(0)} points wide`
}

function reportPoints(name: string, reviews: ReturnType<typeof simulate>, hasTarget: boolean): void {
  for (const [method, options] of Object.entries(METHODS)) {
    const fits = reviews.map(({ truth, rows }) => ({ truth, summary: answerOf(rows, options).summaries.at(0) }))
    const limits = rateOf(
      fits.map(({ truth, summary }) => ARMS.flatMap((arm, at) => holds(summary?.[arm], expit(truth.means[at])))),
    )
    const isJudged = hasTarget && method === 'default'
    const width = widthOf(
      fits.map(({ summary }) => summary),
      ARMS,
    )
    report(
      `${name}, ${method}`,
      `${limits.text}, ${width}`,
      isJudged ? '93%' : undefined,
      !isJudged || limits.share >= LEAST_COVERAGE,
    )
    const predicted = (some: typeof fits): string =>
      rateOf(
        some.map(({ truth, summary }) =>
          ARMS.flatMap((arm, at) => shareWithin(summary?.prediction[arm], truth.means[at], truth.sds[at])),
        ),
      ).text
    if (!hasTarget) continue
    report('  prediction intervals', predicted(fits))
    report('  the same with SDs of 0.3', predicted(fits.filter(({ truth }) => truth === LOW)))
  }
}

/** Each curve is read half a logit above the mean specificity. */
function reportCurves(name: string, reviews: ReturnType<typeof simulate>): void {
  for (const [method, options] of Object.entries(METHODS)) {
    const fits = reviews.map(({ truth: { means, sds }, rows }) => ({
      truth: expit(means[0] - (0.5 * sds[0]) / sds[1]),
      summary: answerOf(rows, { ...options, atspec: String(expit(means[1] + 0.5)) }).summaries.at(0),
    }))
    const { text } = rateOf(fits.map(({ truth, summary }) => holds(summary?.sensitivity, truth)))
    report(
      `${name}, ${method}`,
      `${text}, ${widthOf(
        fits.map(({ summary }) => summary),
        ['sensitivity'],
      )}`,
    )
  }
}

for (const studies of [2, 3, 5, 10, 20]) reportPoints(`${studies} studies`, simulate(REAL, studies, 100), true)
for (const studies of [3, 5]) reportPoints(`${studies} studies with SDs of 2`, simulate([EXTREME], studies, 150), false)
for (const studies of [3, 10]) reportCurves(`The curve of ${studies} studies`, simulate(REAL, studies, 60))
