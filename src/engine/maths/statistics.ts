export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0)
}

export function mean(values: readonly number[]): number {
  return sum(values) / values.length
}

/** Divided by n, as in maximum likelihood. */
export function covariance(first: readonly number[], second: readonly number[]): number {
  const firstMean = mean(first)
  const secondMean = mean(second)
  return mean(first.map((value, index) => (value - firstMean) * (second[index] - secondMean)))
}

/** `Math.min(...values)` overflows the stack on a long list. */
export function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)]
}

/** Linear interpolation between order statistics (type 7 of Hyndman and Fan 1996, R's default). */
export function quantile(values: readonly number[], probability: number): number {
  const sorted = values.toSorted((a, b) => a - b)
  const position = (sorted.length - 1) * probability
  const below = Math.floor(position)
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below])
}
