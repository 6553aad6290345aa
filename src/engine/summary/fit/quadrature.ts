import type { Quadrature } from '../../types.ts'
import { Likelihood } from '../model/likelihood.ts'
import type { Start } from './multistart.ts'
import type { Solver } from './solver.ts'

const USUAL_POINTS = [5, 9, 15, 25, 41]

/** Two values of -2LL this close agree. */
const AGREEMENT = 0.01

/** NLMIXED's sequence: odd numbers to 11, then steps of qfac. */
function nlmixedPoints(qfac = 10, qmax = 31): number[] {
  const points = [1]
  for (let last = 1; last < qmax; points.push(last)) last = Math.min(qmax, last + (last < 11 ? 2 : qfac))
  return points
}

function candidates({ qtol, qfac, qmax }: Quadrature): number[] {
  if (qtol !== undefined || qfac !== undefined) return nlmixedPoints(qfac, qmax)
  return qmax === undefined ? USUAL_POINTS : [...USUAL_POINTS.filter((points) => points < qmax), qmax]
}

export interface Enough {
  points: number
  /** The optimum with that many. */
  start: Start
  /** False when the most points allowed were needed, so that nothing confirms them. */
  confirmed: boolean
}

/** The first number of points, above `above`, whose likelihood at its optimum agrees with the next number's. */
export function enoughPoints(solver: Solver, quadrature: Quadrature, above: number): Enough | null {
  const sequence = candidates(quadrature).filter((points) => points > above)
  let start: Start | undefined
  for (const [index, points] of sequence.entries()) {
    const { x, value, start: from } = solver.explore(points, start)
    start = { ...from, x }
    if (index === sequence.length - 1) return { points, start, confirmed: false }
    const next = new Likelihood(solver.model, sequence[index + 1]).evaluate(x, null)
    const tolerance = quadrature.qtol === undefined ? AGREEMENT / 2 : quadrature.qtol * Math.abs(next)
    if (Math.abs(value - next) <= tolerance) return { points, start, confirmed: true }
  }
  return null
}
