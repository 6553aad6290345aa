/** What the library and `dta review --json` say of the parameters that were typed into RevMan. Add, never break. */

export interface TypedField {
  test: string
  /** As RevMan's panel labels it. */
  field: string
  typed: number
  fitted: number
}

export interface Typed {
  verdict: 'agrees' | 'differs'
  /** The -2 log likelihood of the typed values, less that of the best fit. Null if they cannot be a model's. */
  excess: number | null
  /** The one field whose replacement by ours removes the most excess. */
  suspect: TypedField | null
  /** The simpler model, or the Bayesian fit, that explains the values where the full model does not. */
  with: string | null
  /** Standard errors and numbers of studies that differ from ours. They bear on RevMan's regions, and not on the verdict. */
  others: TypedField[]
}
