/** All that tells the forms of the model apart: which SDs there are, their priors, and which of them move together. */
import { LEVEL_LOG_SD_SCALE, SHAPE_PRIOR, WITHIN_SD_SCALE } from './priors.ts'
import type { BayesVariances } from './results.ts'
import type { Block } from './units.ts'

// The first sampled parameters. Each pair is in the order of the arms.
export const SDS = [0, 1]
export const CORRELATION = 2
/** With nested effects, the SDs of a row's own effects. */
export const WITHIN_SDS = [3, 4]

/** A prior of a product of powers of SDs. */
export interface SdPrior {
  powers: { parameter: number; power: number }[]
  /** Half-normal for the product, or normal for its log. */
  family: 'half-normal' | 'log-normal'
  /** Null stands for the user's `sdScale`. */
  scale: number | null
}

/** The log density of the log of an `SdPrior`'s product, less a constant. */
export function sdLogPrior(family: SdPrior['family'], scale: number, logarithm: number): number {
  if (family === 'log-normal') return -0.5 * (logarithm / scale) ** 2
  return logarithm - Math.exp(2 * logarithm) / (2 * scale * scale)
}

export interface SpreadDesign {
  parameterCount: number
  nested: boolean
  /** For each arm, the SD's parameter at each `Block.level`. A level without rows there has none. */
  sds: Map<number, number>[]
  priors: SdPrior[]
  /** Each is a set of SDs that a move multiplies by one factor. The first of them sets the size of the step. */
  scalings: number[][]
  /** For curves, the scalings that change the shape. */
  reshapings: number[][]
}

type Form = Pick<SpreadDesign, 'priors' | 'scalings' | 'reshapings'>

function halfNormal(scale: number | null, ...parameters: number[]): SdPrior {
  const powers = parameters.map((parameter) => ({ parameter, power: 1 / parameters.length }))
  return { powers, family: 'half-normal', scale }
}

function logRatio(scale: number, over: number, under: number): SdPrior {
  const powers = [
    { parameter: over, power: 1 },
    { parameter: under, power: -1 },
  ]
  return { powers, family: 'log-normal', scale }
}

/**
 * One SD serves both arms, times exp(-beta/2) and exp(beta/2). So it is the geometric mean of theirs, and beta is the log
 * of their ratio. The SDs within studies start in the same ratio, and every scaling keeps them so.
 */
function curveForm(nested: boolean): Form {
  return {
    priors: [
      halfNormal(null, ...SDS),
      logRatio(SHAPE_PRIOR.sd, SDS[1], SDS[0]),
      ...(nested ? [halfNormal(WITHIN_SD_SCALE, ...WITHIN_SDS)] : []),
    ],
    scalings: nested ? [SDS, WITHIN_SDS] : [SDS],
    reshapings: SDS.map((sd, arm) => (nested ? [sd, WITHIN_SDS[arm]] : [sd])),
  }
}

function pointForm(sds: SpreadDesign['sds'], variances: BayesVariances): Form {
  const form: Form = { priors: [], scalings: [], reshapings: [] }
  SDS.forEach((common, arm) => {
    if (sds[arm].size === 0) return
    form.priors.push(halfNormal(null, common))
    form.scalings.push([common])
    if (variances === 'nested') {
      form.priors.push(halfNormal(WITHIN_SD_SCALE, WITHIN_SDS[arm]))
      form.scalings.push([WITHIN_SDS[arm]])
    }
    if (variances === 'unequal') {
      const own = [...sds[arm].values()]
      form.priors.push(...own.map((sd) => logRatio(LEVEL_LOG_SD_SCALE, sd, common)))
      form.scalings.push([common, ...own], ...own.map((sd) => [sd]))
    }
  })
  return form
}

export function designSpread(blocks: readonly Block[], variances: BayesVariances, isCurve: boolean): SpreadDesign {
  const nested = variances === 'nested'
  let parameterCount = (nested ? WITHIN_SDS[1] : CORRELATION) + 1
  const sds = SDS.map((common, arm) => {
    const levels = new Set(blocks.filter(({ sizes }) => sizes[arm] > 0).map(({ level }) => level))
    return new Map([...levels].map((level) => [level, variances === 'unequal' ? parameterCount++ : common]))
  })
  return { parameterCount, nested, sds, ...(isCurve ? curveForm(nested) : pointForm(sds, variances)) }
}
