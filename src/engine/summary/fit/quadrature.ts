import { agreesWithNext, pointsToTry } from '../../quadrature-points.ts'
import type { Quadrature } from '../../types.ts'
import { Likelihood } from '../model/likelihood.ts'
import type { Start } from './multistart.ts'
import type { Solver } from './solver.ts'

export interface Enough {
  points: number
  /** The optimum with that many. */
  start: Start
  /** False when the most points allowed were needed, so that nothing confirms them. */
  confirmed: boolean
}

/** The first number of points, above `above`, whose likelihood at its optimum agrees with the next number's. */
export function enoughPoints(solver: Solver, quadrature: Quadrature, above: number): Enough | null {
  const sequence = pointsToTry(quadrature).filter((points) => points > above)
  let start: Start | undefined
  for (const [index, points] of sequence.entries()) {
    const { x, value, start: from } = solver.explore(points, start)
    start = { ...from, x }
    if (index === sequence.length - 1) return { points, start, confirmed: false }
    const next = new Likelihood(solver.model, sequence[index + 1]).evaluate(x, null)
    if (agreesWithNext(value, next, quadrature)) return { points, start, confirmed: true }
  }
  return null
}
