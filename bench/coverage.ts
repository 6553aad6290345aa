/** How often 95% limits hold the truth with real study sizes, and how often a random split of a real review shows a difference. */
import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { analyse } from '../src/analysis/analyse.ts'
import { leadingTest } from '../src/analysis/covariate-test.ts'
import type { OptionValues } from '../src/analysis/options/spec.ts'
import { summariesOf } from '../src/analysis/reports/context.ts'
import type { Run } from '../src/analysis/answer/run.ts'
import { groupBy } from '../src/common/group-by.ts'
import { ARMS } from '../src/engine/arms.ts'
import { Random } from '../src/engine/maths/random.ts'
import { mean } from '../src/engine/maths/statistics.ts'
import { tableOf } from '../test/support/report-runs.ts'
import { median, report } from './measure.ts'

const REVIEWS = '../shared/data/reviews/cochrane.csv'
const SIMULATOR = '../shared/simulate.mjs'
const SETTINGS = ['low', 'typical', 'high']
const SIZES = [2, 3, 5, 10, 20]
const ANALYSES = 400
const SPLITS = 5

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`

function fitted(csv: string, options: OptionValues, quick: boolean): Run {
  const values = { method: 'b', byvar: 'analysis_id', subject: 'study_id', testcolumn: 'none', ...options }
  return analyse({ table: tableOf(csv, values), values, quick })
}

/** For each arm. An analysis without limits counts as a miss. */
function coverageOf(csv: string, limits: string): { coverage: number; widths: number[] }[] {
  const truths = csv.split('\n')[1].split(',').slice(-2).map(Number)
  const run = fitted(csv, { limits }, true)
  return ARMS.map((arm, index) => {
    const intervals = run.groups.map((group) => summariesOf(run, group)[0]?.summary[arm])
    return {
      coverage: mean(
        intervals.map((each) => Number((each?.lower ?? 1) <= truths[index] && truths[index] <= (each?.upper ?? 0))),
      ),
      widths: intervals.flatMap((each) => (each?.upper != null && each.lower !== null ? each.upper - each.lower : [])),
    }
  })
}

function reportCoverage(studies: number, settings: string[], hasTarget: boolean): void {
  const files = settings.map((setting) =>
    execFileSync(process.execPath, [SIMULATOR, REVIEWS, setting, String(studies), String(ANALYSES)], {
      encoding: 'utf8',
    }),
  )
  for (const limits of ['standard', 'auto']) {
    const cells = files.flatMap((csv) => coverageOf(csv, limits))
    const coverages = cells.map(({ coverage }) => coverage)
    const width = 100 * median(cells.flatMap(({ widths }) => widths))
    const measured = `${percent(mean(coverages))} (worst ${percent(Math.min(...coverages))}), ${width.toFixed(0)} points wide`
    const work = `${studies} studies, limits=${limits}${hasTarget ? '' : ', logit SDs of 2'}`
    if (limits === 'auto' && hasTarget) report(work, measured, '93%', mean(coverages) >= 0.93)
    else report(work, measured)
  }
}

function randomSplits(): string {
  const [header, ...lines] = readFileSync(REVIEWS, 'utf8').trim().split(/\r?\n/)
  const reviews = [...groupBy(lines, (line) => line.split(',')[0]).values()].filter(
    ({ length }) => length >= 4 && length <= 9,
  )
  const random = new Random(1)
  const splits = reviews.flatMap((rows) => Array.from({ length: SPLITS }, () => rows))
  const split = splits.flatMap((rows, id) =>
    rows
      .map((line) => ({ line, place: random.uniform() }))
      .sort((a, b) => a.place - b.place)
      .map(({ line }, index) => `${id}${line.slice(line.indexOf(','))},${index % 2 ? 'tails' : 'heads'}`),
  )
  return [`${header},half`, ...split].join('\n')
}

/** The P value that leads is the same with `auto` as with `small-sample`, which spares the Bayesian fits. */
function reportSplits(): void {
  const csv = randomSplits()
  for (const limits of ['standard', 'small-sample']) {
    const run = fitted(csv, { covariate: 'half', qcheck: 'n', ident: 'n', limits }, false)
    const share = mean(run.groups.map((group) => Number((leadingTest(run, group)?.p ?? 1) < 0.05)))
    const work = `${run.groups.length} random splits, ${limits === 'standard' ? 'likelihood ratio' : 'permutation'} test`
    if (limits === 'standard') report(work, `${percent(share)} show a difference`)
    else report(work, `${percent(share)} show a difference`, '6%', share <= 0.06)
  }
}

if (existsSync(REVIEWS) && existsSync(SIMULATOR)) {
  reportSplits()
  for (const studies of SIZES) reportCoverage(studies, SETTINGS, true)
  for (const studies of [3, 5]) reportCoverage(studies, ['extreme'], false)
} else console.log('Skipped the coverage of the limits: ../shared is not here.')
