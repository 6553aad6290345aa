/** What the page and the command line know of a RevMan 5 review. */
import type { LevelAddress } from './panels.ts'

export interface ReviewAnalysis {
  /** Such as ANL-007. */
  id: string
  name: string
  tests: { id: string; name: string }[]
}

/** Which level of a run one of the review's tests is to get. */
export interface TestChoice extends LevelAddress {
  /** The test's id or name. */
  test: string
}

/** One test's parameters as the review has them and as they would be written, in RevMan's order. */
export interface ParameterChange {
  /** The test's name. */
  test: string
  fields: { label: string; old: string | null; new: string | null }[]
  /** To be read before writing: for instance, that the fit is not of the studies that the review has for this test. */
  cautions: string[]
}
