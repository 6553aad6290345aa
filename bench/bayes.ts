/** The Bayesian fits: beside JAGS, on a large network, and as the latent class model grows. */
import { spawnSync } from 'node:child_process'
import { fitBayes } from '../src/engine/bayes/fit-bayes.ts'
import { DEFAULT_PRIORS, NOTABLE_PRIOR_SHIFT } from '../src/engine/bayes/priors.ts'
import { fitLatentClass } from '../src/engine/latent/fit-latent-class.ts'
import { Random } from '../src/engine/maths/random.ts'
import { sum } from '../src/engine/maths/statistics.ts'
import { DTA } from '../test/support/dta.ts'
import { referenceFile, runFile } from '../test/support/fits.ts'
import { simulateLatent } from '../test/support/simulate-models.ts'
import { median, processorMilliseconds, processorTime, report, timeProcess } from './measure.ts'

const SETTINGS = { priors: DEFAULT_PRIORS, alpha: 0.05, seed: 1, priorCheck: true }
const PLAIN = { limits: 'standard', qcheck: 'n' }

function besideJags(file: string): void {
  const r = spawnSync('Rscript', ['bench/jags.R', file], { encoding: 'utf8' })
  if (r.status !== 0) return console.log('Skipped the comparison with JAGS: it needs Rscript and rjags.')
  const [{ rows }] = runFile(file, PLAIN).groups
  let seed = 0
  const ours = processorMilliseconds(() => fitBayes(rows, null, { ...SETTINGS, seed: ++seed, priorCheck: false }), 21)
  const times = (1000 * Number(r.stdout)) / ours
  const measured = `${ours.toFixed(0)} ms, JAGS ${Number(r.stdout).toFixed(1)} s: ${Math.floor(times)} times`
  report('Three studies, to an effective sample size of 4,000', measured, '30 times', times >= 30)
}

function timeNetwork(file: string): void {
  const { seconds, processorSeconds } = timeProcess([DTA, 'run', file, '--covariate', 'test'], 1)
  const measured = `${seconds.toFixed(1)} s; ${processorSeconds.toFixed(1)} s of processor`
  report('Eleven tests with the prior check, whole process', measured, 'under 15 s', seconds < 15)
}

function fitReviews(file: string): void {
  const { groups } = runFile(file, { byvar: 'analysis_id', ...PLAIN })
  const runs = groups.map(({ rows }) => processorTime(() => fitBayes(rows, null, SETTINGS)))
  const times = runs.map(({ milliseconds }) => milliseconds / 1000)
  const fits = runs.map(({ result }) => result)
  const refits = fits.flatMap(({ priorCheck }) => priorCheck?.refits ?? [])
  report(
    `A fit and its prior check, ${groups.length} real analyses`,
    `median ${median(times).toFixed(2)} s, worst ${Math.max(...times).toFixed(2)} s`,
  )
  const unconverged = [...fits.map(({ diagnostics }) => diagnostics), ...refits].filter(
    ({ converged }) => !converged,
  ).length
  report('  chains that did not converge', String(unconverged), 'none', unconverged === 0)
  report(
    '  other priors tried by weighting',
    `${refits.filter(({ reweighted }) => reweighted).length} of ${refits.length}`,
  )
  const moved = fits.filter(({ priorCheck }) => (priorCheck?.largestShift ?? 0) > NOTABLE_PRIOR_SHIFT).length
  report(`  analyses that they move by over ${NOTABLE_PRIOR_SHIFT}`, String(moved))
}

/** How long the chains must run varies with the data, so each time is the mean over several reviews. */
function scaleLatentClass(): void {
  const references = [{ label: null, sensitivity: { lower: 0.6, upper: 0.95 }, specificity: { lower: 0.85, upper: 1 } }]
  const rows = simulateLatent(600, 200, new Random(1))
  const [few, many] = [20, 200].map((studies) => {
    const starts = studies === 20 ? [0, 100, 200, 300, 400, 500] : [0, 200, 400]
    const times = starts.map(
      (from) =>
        processorTime(() => fitLatentClass(rows.slice(from, from + studies), { ...SETTINGS, references })).milliseconds,
    )
    return sum(times) / times.length / 1000
  })
  const measured = `${few.toFixed(1)} s to ${many.toFixed(1)} s: ${(many / few).toFixed(1)} times`
  report('An imperfect reference, from 20 to 200 studies', measured, '11 times', many <= 11 * few)
}

for (const [name, time] of [
  ['typed/three-studies.csv', besideJags],
  ['published/hpv-triage.csv', timeNetwork],
  ['reviews/cochrane.csv', fitReviews],
] as const) {
  const file = referenceFile(name)
  if (file) time(file)
  else console.log(`Skipped a Bayesian benchmark: ../shared/data/${name} is not here.`)
}
scaleLatentClass()
