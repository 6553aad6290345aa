import { expect } from 'vitest'

/** Relative, and on top of the rounding of the printed figure. */
export const TOLERANCE = {
  /** SAS stops at gconv=1e-8, a little short of the optimum. */
  sasEstimate: 3e-4,
  /** Nothing is optimised, so only rounding is allowed. */
  sasGradient: 1e-6,
  /** Stata's five quadrature nodes are rotated differently from ours. */
  stataEstimate: 4e-3,
  stataLikelihood: 1e-4,
}

/** `printed` holds the figures as they stand on the page, with spaces between. */
export function expectPrinted(actual: (number | null | undefined)[], printed: string, tolerance: number): void {
  const figures = printed.split(' ')
  expect(actual).toHaveLength(figures.length)
  figures.forEach((figure, index) => {
    const rounding = 0.5 * 10 ** -(figure.split('.')[1]?.length ?? 0)
    const allowed = rounding + tolerance * Math.max(Math.abs(Number(figure)), 0.1)
    expect(Math.abs((actual[index] ?? NaN) - Number(figure)), `${actual[index]} against ${figure}`).toBeLessThanOrEqual(
      allowed,
    )
  })
}
