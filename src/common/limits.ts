/** Past any of these the product refuses, quickly and clearly. */
export const LIMITS = {
  fileBytes: 50 * 1024 * 1024,
  unzippedBytes: 200 * 1024 * 1024,
  rows: 100_000,
  columns: 2_000,
  analyses: 2_000,
  covariateLevels: 50,
  regressionTerms: 200,
  gridPoints: 2_000_000,
  quadraturePoints: 101,
} as const
