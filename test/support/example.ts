import { resolve } from 'node:path'

/** The guide's worked example. */
export const EXAMPLE = resolve('resources/example/galactomannan.csv')
export const EXAMPLE_TEST = 'Platelia - cutoff 1.0'
/** Of the model without a covariate. */
export const EXAMPLE_MINUS_2_LOG_L = 129.9227

/** Fourteen studies, each of Test A and one of two others. */
export const SIMULATED_PAIRS = resolve('resources/example/simulated-paired-tests.csv')
