import { LuDecomposition, Matrix } from 'ml-matrix'
import { finiteOrNull } from '../../estimate.ts'
import { deriveEach, difference, type Quantity } from '../../maths/chain-rule.ts'
import type { Objective } from '../../optimise/search.ts'
import type { ModelKind } from '../../types.ts'
import { bivariateToHsroc, HSROC_NAMES, hsrocToBivariate } from './convert.ts'
import { BIVARIATE, type Form, HSROC, JUST_INSIDE } from './forms.ts'
import type { Model } from './model.ts'

type Notation = Pick<Form, 'kind' | 'names' | 'means' | 'toMacro' | 'fromMacro'>

/** The HSROC parameters of a fit that is optimised in the bivariate form. */
const HSROC_OF_BIVARIATE: Notation = {
  kind: 'hsroc',
  names: HSROC_NAMES,
  means: HSROC.means,
  toMacro: (locals) => bivariateToHsroc(BIVARIATE.toMacro(locals)),
  fromMacro(values) {
    const inside = HSROC.fromMacro(values)
    if (inside === null) return null
    const [a, b, vA, vB, c] = hsrocToBivariate(HSROC.toMacro(inside))
    return [a, b, Math.sqrt(vA), Math.sqrt(Math.max(0, vB - (c * c) / vA)), c / Math.sqrt(vA)]
  },
}

export interface MacroParameter {
  name: string
  local: number
  /** 0 for one of the basic parameters; else the level, or 1 for a slope. */
  term: number
}

/** The locals at a value of the covariate, with their gradients. */
export function localQuantities(model: Model, x: Float64Array, value: number): Quantity[] {
  return model.termsAt(value).map((terms) => {
    const gradient = new Array<number>(model.size).fill(0)
    for (const { index, weight } of terms) gradient[index] = weight
    return { value: terms.reduce((total, { index, weight }) => total + weight * x[index], 0), gradient }
  })
}

/** The parameters as the macro names and scales them: variances, and differences from the reference level. */
export class MacroScale {
  readonly model: Model
  readonly notation: Notation
  readonly parameters: MacroParameter[] = []
  /** False when a separated level leaves some of them infinite. */
  readonly complete: boolean

  constructor(model: Model, kind: ModelKind) {
    this.model = model
    this.notation =
      kind === 'hsroc' && model.form === BIVARIATE && model.extreme.length === 0 ? HSROC_OF_BIVARIATE : model.form
    const { names, means } = this.notation
    const finite = model.design.anchors.map((_, term) => {
      const runsOff = model.form === HSROC && model.separatedAt(term).length > 0
      return model.termsAt(term).map((terms, local) => terms.length > 0 && !(runsOff && model.varies[local]))
    })
    names.forEach((name, local) => {
      if (finite[0][local]) this.parameters.push({ name, local, term: 0 })
    })
    names.forEach((name, local) => {
      for (let term = 1; model.varies[local] && term < finite.length; term++) {
        if (!finite[term][local] || (local < means && !finite[0][local])) continue
        this.parameters.push({ name: local < means ? `${name}_cv${term}` : `${name}_${term}`, local, term })
      }
    })
    this.complete = this.parameters.length === model.size
  }

  quantitiesAt(x: Float64Array): Quantity[] {
    const { model, notation } = this
    const atTerms = model.design.anchors.map((_, term) => deriveEach(localQuantities(model, x, term), notation.toMacro))
    return this.parameters.map(({ local, term }) =>
      term > 0 && local < notation.means ? difference(atTerms[term][local], atTerms[0][local]) : atTerms[term][local],
    )
  }

  /** The optimiser's point for these values, in the order of `parameters`; null if they are infeasible. */
  pointFor(values: readonly number[]): Float64Array | null {
    const { model, notation, parameters } = this
    const slope = model.specification.covariate?.kind === 'continuous'
    let feasible = true
    const x = model.parametersFor((value) => {
      const macro = notation.names.map(() => 0)
      parameters.forEach(({ local, term }, index) => {
        if (term === 0) macro[local] = values[index]
        else if (slope) macro[local] += value * values[index]
        else if (term === value) macro[local] = values[index] + (local < notation.means ? macro[local] : 0)
      })
      const locals = notation.fromMacro(macro)
      feasible &&= locals !== null
      return locals ?? macro
    })
    return feasible ? x : null
  }

  /** The gradient g on this scale, or none: J' g = the optimiser's gradient, where J is these parameters' Jacobian. */
  gradientAt(x: Float64Array, objective: Objective): (number | null)[] {
    if (!this.complete || x.length === 0) return []
    const inside = this.model.steppedOff(x, JUST_INSIDE / 100, JUST_INSIDE)
    const gradient = new Float64Array(x.length)
    if (objective.evaluate(inside, gradient) === Infinity) return []
    const jacobian = new Matrix(this.quantitiesAt(inside).map((quantity) => quantity.gradient))
    const factors = new LuDecomposition(jacobian.transpose())
    return factors.isSingular() ? [] : factors.solve(Matrix.columnVector(gradient)).getColumn(0).map(finiteOrNull)
  }
}
