/** Output of Stata's metandi: for dementia and telomerase from Nyaga's Metadta logs, for CT from Schuetz 2010. */
import { expect, it } from 'vitest'
import { referenceFile, runFile } from '../support/fits.ts'
import { expectPrinted, TOLERANCE } from './tolerances.ts'

// E(logitSe) and its SE, E(logitSp) and its SE, the two variances, Lambda and beta.
const ANALYSES = [
  [
    'dementia',
    { qpoints: '5' },
    'converged',
    '165.6067',
    '1.370958 0.2128247 0.6368034 0.2075006 0.3590741 0.4824725 2.067505 0.1476976',
  ],
  [
    'schuetz-ct-mri',
    { qpoints: '5', test: 'CT' },
    'converged',
    '770.5973',
    '3.556827 0.1742296 1.932284 0.1234624 1.125341 0.9009872 5.407243 -0.1111754',
  ],
  [
    'telomerase',
    { qpoints: '7' },
    'boundary',
    '100.7732',
    '1.19234 0.1802975 2.340719 0.6343648 0.1829838 3.313294 3.594303 1.44815',
  ],
] as const

for (const [name, values, status, minus2LogL, figures] of ANALYSES) {
  const file = referenceFile(`published/${name}.csv`)
  it.skipIf(!file)(`${name} agrees with metandi`, () => {
    const fit = runFile(file, { method: 'b', ...values }).groups[0].basic
    const {
      bivariate: { msens, mspec, s2usens, s2uspec },
      hsroc,
    } = fit.levels[0]
    expect(fit.status).toBe(status)
    expectPrinted([fit.minus2LogL], minus2LogL, TOLERANCE.stataLikelihood)
    const ours = [
      msens.estimate,
      msens.se,
      mspec.estimate,
      mspec.se,
      s2usens.estimate,
      s2uspec.estimate,
      hsroc.alpha.estimate,
      hsroc.beta.estimate,
    ]
    expectPrinted(ours, figures, TOLERANCE.stataEstimate)
  })
}
