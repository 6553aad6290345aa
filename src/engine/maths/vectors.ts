export function dot(first: Float64Array, second: Float64Array): number {
  let total = 0
  for (let index = 0; index < first.length; index++) total += first[index] * second[index]
  return total
}

export function largestMagnitude(vector: Float64Array): number {
  let largest = 0
  for (let index = 0; index < vector.length; index++) largest = Math.max(largest, Math.abs(vector[index]))
  return largest
}

/** result = a first + b second. `result` may be either of them. */
export function combine(a: number, first: Float64Array, b: number, second: Float64Array, result: Float64Array): void {
  for (let index = 0; index < result.length; index++) result[index] = a * first[index] + b * second[index]
}

/** result = scale matrix vector, for a flat square matrix. */
export function multiply(matrix: Float64Array, vector: Float64Array, result: Float64Array, scale = 1): void {
  const size = vector.length
  for (let row = 0; row < size; row++) {
    let total = 0
    for (let column = 0; column < size; column++) total += matrix[row * size + column] * vector[column]
    result[row] = scale * total
  }
}

export function setDiagonal(matrix: Float64Array, size: number, value: number): void {
  matrix.fill(0)
  for (let index = 0; index < size; index++) matrix[index * (size + 1)] = value
}

export function toRows(matrix: Float64Array, size: number): number[][] {
  return Array.from({ length: size }, (_, row) => Array.from(matrix.subarray(row * size, (row + 1) * size)))
}
