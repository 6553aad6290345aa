import { eigenpairs } from '../maths/eigen.ts'

export interface Rule {
  nodes: Float64Array
  /** ln(weight) + node^2/2: adaptive quadrature divides the normal density out again. */
  logWeights: Float64Array
}

const rules = new Map<number, Rule>()

/** The orthonormal Hermite polynomial of the standard normal density. */
function hermite(degree: number, x: number): number {
  let previous = 0
  let current = 1
  for (let k = 0; k < degree; k++) {
    const next = (x * current - Math.sqrt(k) * previous) / Math.sqrt(k + 1)
    previous = current
    current = next
  }
  return current
}

/**
 * Nodes by Golub and Welsch 1969. Weights come from the polynomial, since the eigenvectors give the outer ones
 * (1e-80 at 101 points) with no correct digit.
 */
export function gaussHermite(points: number): Rule {
  const known = rules.get(points)
  if (known) return known
  const jacobi = Array.from({ length: points }, (_, row) =>
    Array.from({ length: points }, (_, column) =>
      Math.abs(row - column) === 1 ? Math.sqrt(Math.max(row, column)) : 0,
    ),
  )
  const nodes = Float64Array.from(eigenpairs(jacobi), (pair) => pair.value)
  const logWeights = nodes.map((node) => node ** 2 / 2 - Math.log(points * hermite(points - 1, node) ** 2))
  rules.set(points, { nodes, logWeights })
  return { nodes, logWeights }
}
