import { EigenvalueDecomposition } from 'ml-matrix'

export interface Eigenpair {
  value: number
  vector: Float64Array
}

/** Of a symmetric matrix, the smallest eigenvalue first. */
export function eigenpairs(rows: number[][]): Eigenpair[] {
  if (rows.length === 0) return []
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(rows, { assumeSymmetric: true })
  return realEigenvalues
    .map((value, index) => ({ value, vector: Float64Array.from(eigenvectorMatrix.getColumn(index)) }))
    .sort((a, b) => a.value - b.value)
}
