/** Nested effects: a network of eleven tests beside lme4's glmer, and how often a comparison's limits hold the truth. */
import { execFileSync, spawnSync } from 'node:child_process'
import { parseOptions } from '../src/analysis/options/options.ts'
import type { Group } from '../src/analysis/answer/run.ts'
import { selectStudies } from '../src/analysis/selection/select.ts'
import { expit } from '../src/engine/maths/logistic.ts'
import { mean } from '../src/engine/maths/statistics.ts'
import type { Estimate } from '../src/engine/results.ts'
import { fitGroup } from '../src/engine/summary/fit-group.ts'
import { Solver } from '../src/engine/summary/fit/solver.ts'
import { Model } from '../src/engine/summary/model/model.ts'
import { levelsCovariate, plainSettings, referenceFile, runFile, tableOf } from '../test/support/fits.ts'
import { median, report } from './measure.ts'

const TIMES_FASTER = 20
const RUNS = 7
const ANALYSES = 400
const PAIRING = 0.5
const LEAST_COVERAGE = 0.93

/** The logit sensitivity of level a in each of the simulator's settings. Level b's is 0.5 lower. */
const SETTINGS = { low: 1.2, typical: 1.9, high: 2.7 }

/** The median of several runs, after one to warm up. Other work on the machine does not count, here or in R. */
function processorMilliseconds(work: () => unknown): number {
  work()
  const times = Array.from({ length: RUNS }, () => {
    const before = process.cpuUsage()
    work()
    return process.cpuUsage(before).user / 1000
  })
  return median(times)
}

function besideGlmer(file: string): void {
  const r = spawnSync('Rscript', ['bench/network.R', file], { encoding: 'utf8' })
  if (r.status !== 0) return console.log('Skipped the comparison with glmer: it needs Rscript and lme4.')
  const [seconds, theirs] = r.stdout.split(' ').map(Number)
  const analyse = (): Group => runFile(file, { covariate: 'test', cvvariances: 'nested' }).groups[0]
  const { rows, covariate: fit } = analyse()
  const covariate = { ...levelsCovariate(0, 'nested'), levels: fit?.levels.map(({ label }) => label ?? '') ?? [] }
  const specification = { model: 'bivariate', structure: 'full', covariate, splitStudies: false, nested: true } as const
  const time = processorMilliseconds(() => new Solver(new Model(rows, specification)).check(1))
  const times = (1000 * seconds) / time
  const measured = `${time.toFixed(0)} ms, R ${seconds.toFixed(2)} s: ${Math.floor(times)} times`
  report('A network of eleven tests, with standard errors', measured, `${TIMES_FASTER} times`, times >= TIMES_FASTER)
  const ours = fit?.minus2LogL ?? NaN
  report('Its -2LL', `${ours.toFixed(4)}, R ${theirs.toFixed(4)}`, 'no higher', ours < theirs + 0.001)
  report('Its whole analysis: other models too, and every pair', `${processorMilliseconds(analyse).toFixed(0)} ms`)
}

interface Trial {
  ratio: Estimate | null | undefined
  truth: number
}

/** Of those that have limits: a failure, or a level with no false negatives, has none. */
function coverageOf(trials: Trial[]): { covered: number; width: number; without: number } {
  const given = trials.flatMap(({ ratio, truth }) => {
    const { lower = null, upper = null } = ratio ?? {}
    return lower === null || upper === null ? [] : { holds: lower <= truth && truth <= upper, width: upper - lower }
  })
  const covered = mean(given.map(({ holds }) => Number(holds)))
  return { covered, width: median(given.map(({ width }) => width)), without: trials.length - given.length }
}

function coverage(sizes: string, studies: number): void {
  const reviews = Object.entries(SETTINGS).map(([setting, logit], index) => {
    const words = ['../shared/simulate.mjs', sizes, setting, studies, ANALYSES, index + 1, 2, PAIRING].map(String)
    const table = tableOf(execFileSync(process.execPath, words, { encoding: 'utf8' }))
    const { groups } = selectStudies(table, parseOptions({ byvar: 'analysis_id', covariate: 'level' }))
    return { groups, truth: expit(logit - 0.5) / expit(logit) }
  })
  for (const cvvariances of ['shared', 'nested'] as const) {
    const settings = plainSettings({ covariate: levelsCovariate(2, cvvariances), derived: true })
    const pairs = reviews.flatMap(({ groups, truth }) =>
      groups.map(({ rows }) => ({ pair: fitGroup(rows, settings).covariate?.pairwise?.[0], truth })),
    )
    for (const limits of ['standard', 'small-sample']) {
      const { covered, width, without } = coverageOf(
        pairs.map(({ pair, truth }) => ({
          truth,
          ratio: (limits === 'standard' ? pair : pair?.smallSample)?.sensitivity,
        })),
      )
      const isOurs = cvvariances === 'nested' && limits === 'small-sample'
      report(
        `Relative sensitivity, ${studies} studies: ${cvvariances}, ${limits}`,
        `${(100 * covered).toFixed(1)}%, width ${width.toFixed(2)}; ${without} without limits`,
        isOurs ? `${100 * LEAST_COVERAGE}%` : undefined,
        !isOurs || covered >= LEAST_COVERAGE,
      )
    }
  }
}

const network = referenceFile('published/hpv-triage.csv')
if (network) besideGlmer(network)
else console.log('Skipped the network: ../shared/data/published/hpv-triage.csv is not here.')

const sizes = referenceFile('reviews/cochrane.csv')
if (sizes) for (const studies of [5, 10]) coverage(sizes, studies)
else console.log('Skipped the paired studies: ../shared/data/reviews/cochrane.csv is not here.')
