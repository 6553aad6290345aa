/** How any model chooses its number of quadrature points. */
import type { Quadrature } from './types.ts'

export type PointsRule = Omit<Quadrature, 'points'>

const USUAL_POINTS = [5, 9, 15, 25, 41]

/** Two values of -2LL this close agree. */
const AGREEMENT = 0.01

/** NLMIXED's sequence: odd numbers to 11, then steps of qfac. */
function nlmixedPoints(qfac = 10, qmax = 31): number[] {
  const points = [1]
  for (let last = 1; last < qmax; points.push(last)) last = Math.min(qmax, last + (last < 11 ? 2 : qfac))
  return points
}

export function pointsToTry({ qtol, qfac, qmax }: PointsRule): number[] {
  if (qtol !== undefined || qfac !== undefined) return nlmixedPoints(qfac, qmax)
  return qmax === undefined ? USUAL_POINTS : [...USUAL_POINTS.filter((points) => points < qmax), qmax]
}

/** Whether -ln L agrees with its value at the next number of points. */
export function agreesWithNext(value: number, next: number, { qtol }: PointsRule): boolean {
  return Math.abs(value - next) <= (qtol === undefined ? AGREEMENT / 2 : qtol * Math.abs(next))
}
