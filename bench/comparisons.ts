/** Two tests: how often the 95% limits of a difference hold the truth, find a true difference, or claim a false one. */
import type { Contrast } from '../src/analysis/answer/answer.ts'
import { expit } from '../src/engine/maths/logistic.ts'
import { Random } from '../src/engine/maths/random.ts'
import { report } from './measure.ts'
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

/** Test b is one logit more sensitive than a, and as specific. */
const A: Pair = [1, 1.6]
const B: Pair = [2, 1.6]
const CORRELATION = -0.3
/** The SDs of a study's effect, and of a test's own within it. */
const PAIRINGS: Pair[] = [
  [0.8, 0.2],
  [0.55, 0.55],
  [0, 0.8],
]
const LEAST_COVERAGE = 0.92
const MOST_FALSE_CLAIMS = 0.07
const real = realReviews()

function simulate(count: number, seed: number, fill: (review: Simulation, index: number) => void): Row[][] {
  const random = new Random(seed)
  return Array.from({ length: count * MULTIPLE }, (_, index) => {
    const review = new Simulation(real, random)
    fill(review, index)
    return review.rows
  })
}

/** Studies beyond the pairs give a and b in turn. */
function paired(pairs: number, studies: number, count: number): Row[][] {
  return simulate(count, studies, (review, index) => {
    const [shared, own] = PAIRINGS[index % PAIRINGS.length]
    for (let study = 0; study < studies; study++) {
      const effects = review.effects([shared, shared], CORRELATION)
      const [a, b] = [A, B].map((means) => [means, effects, review.effects([own, own], 0)])
      review.addStudy(study < pairs ? { a, b } : study % 2 ? { a } : { b })
    }
  })
}

function wideAndNarrow(count: number): Row[][] {
  return simulate(count, 1, (review) => {
    for (let study = 0; study < 5; study++) review.addStudy({ a: [A, review.effects([1.2, 1.2], CORRELATION)] })
    for (let study = 0; study < 15; study++) review.addStudy({ b: [B, review.effects([0.3, 0.3], CORRELATION)] })
  })
}

function contrastsOf(reviews: Row[][], options: (typeof METHODS)[keyof typeof METHODS]): (Contrast | undefined)[] {
  return reviews.map((rows) => answerOf(rows, { ...options, covariate: 'level', cvref: 'a' }).contrasts.at(0))
}

function reportDifference(name: string, reviews: Row[][], hasTarget: boolean): void {
  const truth = expit(B[0]) - expit(A[0])
  for (const [method, options] of Object.entries(METHODS)) {
    const contrasts = contrastsOf(reviews, options)
    const { share, text } = rateOf(
      contrasts.map((each) => [...holds(each?.sensitivityDifference, truth), ...holds(each?.specificityDifference, 0)]),
    )
    const found = rateOf(contrasts.map((each) => [Number((each?.sensitivityDifference?.lower ?? 0) > 0)]))
    const isJudged = hasTarget && method === 'default'
    report(
      `${name}, ${method}`,
      `${text}; found ${found.text}`,
      isJudged ? '92%' : undefined,
      !isJudged || share >= LEAST_COVERAGE,
    )
  }
}

function reportHalves(): void {
  const random = new Random(1)
  const halve = (rows: Row[]): Row[] =>
    rows
      .map((row) => ({ row, place: random.uniform() }))
      .sort((first, second) => first.place - second.place)
      .map(({ row }, index) => ({ ...row, level: index % 2 ? 'b' : 'a' }))
  const large = real.filter(({ length }) => length >= 4)
  const reviews = Array.from({ length: 2 * MULTIPLE }, () => large.map(halve)).flat()
  for (const [method, options] of Object.entries(METHODS)) {
    const claims = contrastsOf(reviews, options).map((each) =>
      [each?.sensitivityDifference, each?.specificityDifference]
        .flatMap((limits) => holds(limits, 0))
        .map((held) => 1 - held),
    )
    const { share, text } = rateOf(claims)
    const isJudged = method === 'default'
    const work = `${reviews.length} random halvings of real reviews, ${method}`
    report(work, `${text} exclude zero`, isJudged ? '7%' : undefined, !isJudged || share <= MOST_FALSE_CLAIMS)
  }
}

for (const pairs of [3, 5, 10]) reportDifference(`${pairs} pairs`, paired(pairs, pairs, 240), true)
reportDifference('5 pairs among 21 studies', paired(5, 21, 90), false)
reportDifference('5 studies that vary widely, against 15', wideAndNarrow(200), false)
reportHalves()
