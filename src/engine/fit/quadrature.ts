import { Likelihood } from '../likelihood/likelihood.ts'
import type { Quadrature } from '../types.ts'
import type { Outcome } from './ladder.ts'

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

export interface Accurate {
  outcome: Outcome
  /** False when the most points allowed were needed, so that nothing confirms them. */
  confirmed: boolean
}

/** The fit with the first number of points, above `above`, whose likelihood agrees with the next number's. */
export function fitAccurately(
  quadrature: Quadrature,
  above: number,
  fitWith: (points: number) => Outcome,
): Accurate | null {
  const sequence = candidates(quadrature).filter((points) => points > above)
  for (const [index, points] of sequence.entries()) {
    const outcome = fitWith(points)
    if (index === sequence.length - 1) return { outcome, confirmed: false }
    const next = new Likelihood(outcome.likelihood.model, sequence[index + 1]).evaluate(outcome.x, null)
    const tolerance = quadrature.qtol === undefined ? AGREEMENT / 2 : quadrature.qtol * Math.abs(next)
    if (Math.abs(outcome.value - next) <= tolerance) return { outcome, confirmed: true }
  }
  return null
}
