import type { Quantity } from '../../maths/chain-rule.ts'
import { chiSquareP, fTestP } from '../../maths/distributions.ts'
import type { Delta } from '../../measures/delta.ts'
import type { ChiSquareTest, Fit, FTest } from '../../results.ts'
import type { Effect } from '../../types.ts'
import type { MacroScale } from '../model/macro-scale.ts'

export function waldTest(quantities: Quantity[], delta: Delta): FTest {
  const { rank, squared } = delta.distance(quantities)
  const f = squared(quantities.map((quantity) => quantity.value)) / rank
  return { f, df: rank, p: fTestP(f, rank) }
}

/** An effect with a separated level has no Wald test. `quantities` are the scale's parameters. */
export function waldTests(scale: MacroScale, quantities: Quantity[], delta: Delta): Pick<Fit, 'tests' | 'zeroTests'> {
  const { model, notation, parameters } = scale
  const tests: Fit['tests'] = {}
  const zeroTests: Fit['tests'] = {}
  for (let local = 0; local < notation.means; local++) {
    const terms = quantities.filter((_, index) => parameters[index].local === local)
    if (!model.varies[local] || terms.length < model.design.anchors.length) continue
    if (terms.some((term) => delta.standardError(term) === null)) continue
    tests[notation.names[local] as Effect] = waldTest(terms.slice(1), delta)
    zeroTests[notation.names[local] as Effect] = waldTest(terms, delta)
  }
  return { tests, zeroTests }
}

export type Fitted = Pick<Fit, 'minus2LogL' | 'parameterCount'>

export function likelihoodRatio(simpler: Fitted, fuller: Fitted): ChiSquareTest | null {
  const df = fuller.parameterCount - simpler.parameterCount
  if (simpler.minus2LogL === null || fuller.minus2LogL === null || df < 1) return null
  const statistic = Math.max(0, simpler.minus2LogL - fuller.minus2LogL)
  return { statistic, df, p: chiSquareP(statistic, df) }
}
