import { resolve } from 'node:path'
import type { Client } from '../../src/contract/client.ts'

/** The guide's worked example. */
export const EXAMPLE = resolve('resources/example/galactomannan.csv')
export const EXAMPLE_TEST = 'Platelia - cutoff 1.0'
/** Of the model without a covariate. */
export const EXAMPLE_MINUS_2_LOG_L = 129.9227

/** Fourteen studies, each of Test A and one of two others. */
export const SIMULATED_PAIRS = resolve('resources/example/simulated-paired-tests.csv')

/** Adds the guide's data and its analysis with a covariate. Returns the analysis's id. */
export async function addWorkedExample(request: Client['request']) {
  const { id: dataSetId } = await request('data.addExample', { file: 'galactomannan.csv' })
  const values = { test: 'Platelia - cutoff 1.0', covariate: 'Pat_base', predict: 'y', bothmodels: 'y', checkmod: 'y' }
  return (await request('analysis.create', { dataSetId, name: 'Worked example', values })).id
}
