/**
 * HbA1c for type 2 diabetes: the data of Hoyer, Hirt and Kuss 2018, as analysed in the vignette of R's dtametaTMB.
 * The figures are those of an independent fit of that model, on the log scale.
 */
import { expect, it } from 'vitest'
import { referenceFile, runFile } from '../support/fits.ts'
import { expectPrinted, TOLERANCE } from './tolerances.ts'

const file = referenceFile('published/hba1c.csv')

it.skipIf(!file)('reproduces the parameters of the model for several thresholds', () => {
  const { studies, thresholds } = runFile(file!, { threshold: 'threshold' }).groups[0]
  const parameters = Object.values(thresholds!.parameters!)
  expect([studies, thresholds?.status]).toEqual([38, 'converged'])
  // The locations, the scales and the SDs, each with the condition and then without; and the correlation.
  expectPrinted(
    parameters.map((parameter) => parameter?.estimate),
    '1.8253 1.7057 0.0564 0.0395 0.0883 0.0586 0.8630',
    TOLERANCE.sasEstimate,
  )
  expectPrinted(
    parameters.map((parameter) => parameter?.se),
    '0.0146 0.0096 0.0009 0.0002 0.0110 0.0068 0.0454',
    TOLERANCE.sasEstimate,
  )
  expectPrinted([thresholds?.minus2LogL, thresholds?.optimal?.threshold.estimate], '4605.6 5.868', 0)
})
