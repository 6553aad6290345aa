/** Square matrices here are flat, row after row. These run inside the optimisers, so they write into given buffers. */

/** A pivot this small beside its diagonal entry is rounding: the matrix is singular. */
const SMALLEST_PIVOT = 1e-9

/** Writes the lower factor of `matrix + ridge I`; false if that is not positive definite. */
export function factorise(matrix: Float64Array, size: number, factor: Float64Array, ridge = 0): boolean {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const entry = matrix[row * size + column] + (row === column ? ridge : 0)
      let rest = entry
      for (let k = 0; k < column; k++) rest -= factor[row * size + k] * factor[column * size + k]
      if (column < row) factor[row * size + column] = rest / factor[column * size + column]
      else if (rest > SMALLEST_PIVOT * Math.abs(entry)) factor[row * size + row] = Math.sqrt(rest)
      else return false
    }
  }
  return true
}

/** Writes `scale` times the solution of L L' x = right. */
export function solve(factor: Float64Array, right: Float64Array, solution: Float64Array, scale = 1): void {
  const size = right.length
  for (let row = 0; row < size; row++) {
    let rest = scale * right[row]
    for (let k = 0; k < row; k++) rest -= factor[row * size + k] * solution[k]
    solution[row] = rest / factor[row * size + row]
  }
  for (let row = size - 1; row >= 0; row--) {
    let rest = solution[row]
    for (let k = row + 1; k < size; k++) rest -= factor[k * size + row] * solution[k]
    solution[row] = rest / factor[row * size + row]
  }
}
