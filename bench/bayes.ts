/** The Bayesian fit with its prior check, on real reviews. */
import { fitBayes } from '../src/engine/bayes/fit-bayes.ts'
import { DEFAULT_PRIORS, NOTABLE_PRIOR_SHIFT } from '../src/engine/bayes/priors.ts'
import type { BayesFit } from '../src/engine/bayes/results.ts'
import type { Covariate } from '../src/engine/types.ts'
import { referenceFile, runFile } from '../test/support/fits.ts'
import { median, milliseconds, report, typicalMilliseconds } from './measure.ts'

const SETTINGS = { priors: DEFAULT_PRIORS, alpha: 0.05, seed: 1, priorCheck: true }

function timeReviews(file: string): void {
  const { groups } = runFile(file, { byvar: 'analysis_id', method: 'b', qcheck: 'n' })
  const fits: BayesFit[] = []
  const times = groups.map(({ rows }) => milliseconds(() => fits.push(fitBayes(rows, null, SETTINGS))) / 1000)
  report(
    `Bayesian fit and prior check, ${groups.length} real analyses`,
    `median ${median(times).toFixed(2)} s, worst ${Math.max(...times).toFixed(2)} s`,
    'median under 1 s',
    median(times) < 1,
  )
  const unconverged = fits.filter(
    ({ diagnostics, priorCheck }) => !diagnostics.converged || priorCheck?.refits.some((refit) => !refit.converged),
  ).length
  report('Those whose chains did not converge', String(unconverged), 'none', unconverged === 0)
  const moved = fits.filter(({ priorCheck }) => (priorCheck?.largestShift ?? 0) > NOTABLE_PRIOR_SHIFT).length
  report(`Those that other priors move by over ${NOTABLE_PRIOR_SHIFT}`, String(moved))
}

function timeComparison(file: string): void {
  const [{ rows }] = runFile(file, { method: 'b', covariate: 'test', qcheck: 'n' }).groups
  const test: Covariate = {
    kind: 'categorical',
    levels: ['CT', 'MRI'],
    effects: ['msens', 'mspec'],
    variances: 'shared',
  }
  const fitBoth = (): BayesFit[] => [null, test].map((covariate) => fitBayes(rows, covariate, SETTINGS))
  const seconds = typicalMilliseconds(fitBoth, 3) / 1000
  report(
    `Both Bayesian fits and prior checks, CT and MRI, ${rows.length} rows`,
    `${seconds.toFixed(1)} s`,
    'under 10 s',
    seconds < 10,
  )
}

for (const [name, time] of [
  ['reviews/cochrane.csv', timeReviews],
  ['published/schuetz-ct-mri.csv', timeComparison],
] as const) {
  const file = referenceFile(name)
  if (file) time(file)
  else console.log(`Skipped a Bayesian benchmark: ../shared/data/${name} is not here.`)
}
