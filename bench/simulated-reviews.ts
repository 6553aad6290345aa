/** Reviews with a known truth and the study sizes of real ones, and how often their limits hold that truth. */
import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import { analyse } from '../src/analysis/analyse.ts'
import type { Answer } from '../src/analysis/answer/answer.ts'
import { resultOf } from '../src/analysis/models/choose.ts'
import type { OptionValues } from '../src/analysis/options/spec.ts'
import { groupBy } from '../src/common/group-by.ts'
import { expit } from '../src/engine/maths/logistic.ts'
import { Random } from '../src/engine/maths/random.ts'
import { covariance, mean } from '../src/engine/maths/statistics.ts'
import type { Estimate } from '../src/engine/results.ts'
import { referenceFile } from '../test/support/fits.ts'
import { tableOf } from '../test/support/report-runs.ts'

export interface Row {
  study: string
  level: string
  tp: number
  fp: number
  fn: number
  tn: number
}

/** For sensitivity, then specificity. */
export type Pair = [number, number]

/** `node bench/coverage.ts 4` simulates four times as many reviews, and so halves the Monte Carlo error. */
export const MULTIPLE = Number(process.argv[2] ?? 1)

/** The analyses of cochrane.csv. Without it, the benchmark ends here. */
export function realReviews(): Row[][] {
  const file = referenceFile('reviews/cochrane.csv')
  if (!file) {
    console.log('Skipped the coverage of the limits: ../shared/data/reviews/cochrane.csv is not here.')
    process.exit()
  }
  type Line = Row & { analysis_id: string; study_id: string }
  const { data } = Papa.parse<Line>(readFileSync(file, 'utf8'), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  })
  return [...groupBy(data, (line) => line.analysis_id).values()].map((lines) =>
    lines.map(({ study_id, tp, fp, fn, tn }) => ({ study: study_id, level: 'a', tp, fp, fn, tn })),
  )
}

/** One review, whose studies take their sizes from one real analysis. */
export class Simulation {
  private readonly random: Random
  private readonly real: Row[]
  readonly rows: Row[] = []
  private studies = 0

  constructor(reviews: Row[][], random: Random) {
    this.random = random
    this.real = reviews[random.integer(reviews.length)].filter(({ tp, fp, fn, tn }) => tp + fn > 0 && fp + tn > 0)
  }

  effects([first, second]: Pair, correlation: number): Pair {
    const [shared, own] = [this.random.normal(), this.random.normal()]
    return [first * shared, second * (correlation * shared + Math.sqrt(1 - correlation ** 2) * own)]
  }

  /** A row for each level, all of the same people. A row's logits are the sum of its pairs. */
  addStudy(levels: Record<string, Pair[]>): void {
    const size = this.real[this.random.integer(this.real.length)]
    const people = [size.tp + size.fn, size.fp + size.tn]
    const study = `Study ${++this.studies}`
    for (const [level, parts] of Object.entries(levels)) {
      const [tp, tn] = people.map((count, arm) => {
        const chance = expit(parts.reduce((total, part) => total + part[arm], 0))
        let right = 0
        for (let person = 0; person < count; person++) right += Number(this.random.uniform() < chance)
        return right
      })
      this.rows.push({ study, level, tp, fp: people[1] - tn, fn: people[0] - tp, tn })
    }
  }
}

/** The macro's bivariate model and limits; and ours, with no model option given. */
export const METHODS = {
  macro: { defaults: 'metadas', method: 'b', qcheck: 'n' },
  default: {},
} satisfies Record<string, OptionValues>

export function answerOf(rows: Row[], options: OptionValues): Answer {
  // Simulated tables are small, and two can be the same by chance.
  const values = { subject: 'study', testcolumn: 'none', accept: ['all'], ...options }
  const run = analyse({ table: tableOf(Papa.unparse(rows), values), values, quick: true })
  return resultOf(run, run.groups[0]).answer
}

/** 1 if the limits hold the value, and 0 if not; nothing without limits. */
export function holds(estimate: Estimate | null | undefined, value: number): number[] {
  const { lower = null, upper = null } = estimate ?? {}
  return lower === null || upper === null ? [] : [Number(lower <= value && value <= upper)]
}

export interface Rate {
  share: number
  text: string
}

/** The mean of each review's scores, with its Monte Carlo standard error. A review with no score has no limits. */
export function rateOf(reviews: number[][]): Rate {
  const scores = reviews.filter(({ length }) => length > 0).map(mean)
  if (scores.length === 0) return { share: NaN, text: 'none' }
  const share = mean(scores)
  const error = Math.sqrt(covariance(scores, scores) / (scores.length - 1))
  const without = scores.length < reviews.length ? ` (${reviews.length - scores.length} without)` : ''
  return { share, text: `${(100 * share).toFixed(1)}% ± ${(100 * error).toFixed(1)}${without}` }
}
