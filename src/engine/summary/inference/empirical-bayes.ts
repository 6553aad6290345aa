import { byArm } from '../../arms.ts'
import type { Mode } from '../../integrate/integrator.ts'
import { derive, deriveEach, type Quantity } from '../../maths/chain-rule.ts'
import { sum } from '../../maths/statistics.ts'
import type { Delta } from '../../measures/delta.ts'
import type { Estimate, Prediction, RandomEffect } from '../../results.ts'
import type { ModelKind } from '../../types.ts'
import type { Solution } from '../fit/ladder.ts'
import { loadingsOf, WITHIN } from '../model/forms.ts'
import { localQuantities } from '../model/macro-scale.ts'

const STEP = 1e-4
/** z1 and z2. */
const SHARED = 2

function coordinatesOf({ z, nested = [] }: Mode): number[] {
  return [...z, ...nested.map(({ effect }) => effect)]
}

/** From the loadings, the (m, j1, j2) of something that is linear in a subject's z. */
type Line = (loadings: Float64Array) => number[]

/** The (m, j1, j2) of the arm at this place. */
function lineOf(loadings: Float64Array, place: number): number[] {
  return [...loadings.subarray(3 * place, 3 * place + 3)]
}

/** exp(beta/2), the ratio that puts the two logits on the HSROC's common scale. */
function scaleRatio([, a1, a2, , b1, b2]: Float64Array): number {
  return Math.sqrt(Math.hypot(b1, b2) / Math.hypot(a1, a2)) || 1
}

function effectOf(ofSensitivity: number, ofSpecificity: number, [, a1, a2, , b1, b2]: Float64Array): number[] {
  return [0, ofSensitivity * a1 + ofSpecificity * b1, ofSensitivity * a2 + ofSpecificity * b2]
}

const EFFECTS: Record<ModelKind, Record<string, Line>> = {
  bivariate: { usens: (loadings) => effectOf(1, 0, loadings), uspec: (loadings) => effectOf(0, 1, loadings) },
  hsroc: {
    ua: (loadings) => effectOf(scaleRatio(loadings), 1 / scaleRatio(loadings), loadings),
    ut: (loadings) => effectOf(scaleRatio(loadings) / 2, -0.5 / scaleRatio(loadings), loadings),
  },
}

/**
 * Each subject's own estimates. Their variance is j' H^-1 j + G V G' (Booth and Hobert 1998), where G is the total
 * derivative by the parameters, the mode moving too.
 */
export class EmpiricalBayes {
  private readonly solution: Solution
  private readonly delta: Delta
  private readonly modes: Mode[]
  /** Each subject's z1 and z2, and then any nested effect of each of its records. */
  private readonly movingModes: Quantity[][]

  constructor(solution: Solution, delta: Delta) {
    const { likelihood, x } = solution
    this.solution = solution
    this.delta = delta
    this.modes = likelihood.modesAt(x)
    this.movingModes = this.modes.map((mode) => coordinatesOf(mode).map((value) => ({ value, gradient: [] })))
    x.forEach((value, index) => {
      const above = likelihood.modesAt(x.with(index, value + STEP)).map(coordinatesOf)
      const below = likelihood.modesAt(x.with(index, value - STEP)).map(coordinatesOf)
      this.movingModes.forEach((z, subject) => {
        z.forEach(({ gradient }, axis) => gradient.push((above[subject][axis] - below[subject][axis]) / (2 * STEP)))
      })
    })
  }

  predictions(): Prediction[] {
    const { likelihood, x } = this.solution
    const { model } = likelihood
    const predictions = model.layout.subjects.flatMap((members, subject) =>
      members.map((row) => {
        const value = model.valueOf(model.rows[row])
        const accuracy = byArm((arm, place) => {
          if (model.separatedAt(value).includes(arm)) return null
          const { quantity, conditional } = this.along((loadings) => lineOf(loadings, place), subject, value)
          const { nested } = this.modes[subject]
          if (!nested) return this.delta.proportion(quantity, conditional)
          const record = model.layout.recordsOfRows[row][arm]
          // An arm that the row lacks says nothing of the level's own effect, which keeps its whole variance.
          if (record === null)
            return this.delta.proportion(quantity, conditional + model.localsAt(x, value)[WITHIN[place]] ** 2)
          const own = record - model.layout.records.starts[subject]
          const logit = derive([quantity, this.movingModes[subject][SHARED + own]], sum)
          return this.delta.proportion(logit, nested[own].variance)
        })
        return { study: model.rows[row].study, row, ...accuracy }
      }),
    )
    return predictions.sort((a, b) => a.row - b.row)
  }

  randomEffects(kind: ModelKind): RandomEffect[] {
    const { model } = this.solution.likelihood
    return model.layout.subjects.map(([first], subject) => {
      const row = model.rows[first]
      const effects: Record<string, Estimate> = {}
      for (const [name, line] of Object.entries(EFFECTS[kind])) {
        const { quantity, conditional, spread } = this.along(line, subject, model.valueOf(row))
        const estimate = spread > 1e-6 ? this.delta.plain(quantity, conditional) : null
        if (estimate) effects[name] = estimate
      }
      const level = model.specification.splitStudies ? model.labelAt(model.valueOf(row)) : null
      return { study: row.study, level, effects }
    })
  }

  private along(
    line: Line,
    subject: number,
    value: number,
  ): { quantity: Quantity; conditional: number; spread: number } {
    const { likelihood, x } = this.solution
    const { model } = likelihood
    const inputs = [...this.movingModes[subject].slice(0, SHARED), ...localQuantities(model, x, value)]
    const [quantity, { value: j1 }, { value: j2 }] = deriveEach(inputs, ([z1, z2, ...locals]) => {
      const [m, first, second] = line(loadingsOf(model.form, locals))
      return [m + first * z1 + second * z2, first, second]
    })
    const [v11, v12, v22] = this.modes[subject].covariance
    return { quantity, conditional: j1 * j1 * v11 + 2 * j1 * j2 * v12 + j2 * j2 * v22, spread: Math.hypot(j1, j2) }
  }
}
