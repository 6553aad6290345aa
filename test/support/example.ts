import { resolve } from 'node:path'

/** The guide's worked example. */
export const EXAMPLE = resolve('resources/example/galactomannan.csv')
export const EXAMPLE_TEST = 'Platelia - cutoff 1.0'
/** Of the model without a covariate. */
export const EXAMPLE_MINUS_2_LOG_L = 129.9227
