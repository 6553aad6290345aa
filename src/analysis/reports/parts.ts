import type { Part } from '../answer/part.ts'
import { MODELS } from '../models/choose.ts'
import { ADJUSTMENT } from '../models/likelihood/adjustment/adjustment.ts'
import { INFLUENCE } from '../models/likelihood/influence.ts'
import { NUMERICAL_CHECKS } from '../models/likelihood/output/diagnostics.ts'
import type { Options } from '../options/spec.ts'
import { ANSWER } from '../sections/answer/answer.ts'
import { READING } from '../sections/answer/reading.ts'
import { COMPARISON } from '../sections/comparison.ts'
import { CONSEQUENCES } from '../sections/consequences/consequences.ts'
import { DEEKS_TEST } from '../sections/deeks.ts'
import { FOREST_PLOT } from '../sections/forest-plot.ts'
import { HETEROGENEITY } from '../sections/heterogeneity.ts'
import { INFORMATION } from '../sections/information.ts'
import { NETWORK } from '../sections/network/network.ts'
import { OTHER_FITS } from '../sections/other-fits.ts'
import { CERTAINTY } from '../sections/quality/certainty.ts'
import { SENSITIVITY_ANALYSES } from '../sections/quality/sensitivity.ts'
import { STUDY_QUALITY } from '../sections/quality/study-quality.ts'
import { STUDY_TABLE } from '../sections/study-table.ts'
import { TREND } from '../sections/trend.ts'
import { WRITE_UP } from '../sections/writeup.ts'

export const MODEL_PARTS: readonly Part[] = MODELS

/** Every part, in the order of the report: the answer, each model's own output, then the rest. */
export const PARTS: readonly Part[] = [
  ANSWER,
  FOREST_PLOT,
  STUDY_TABLE,
  STUDY_QUALITY,
  INFORMATION,
  ...MODEL_PARTS,
  ADJUSTMENT,
  READING,
  OTHER_FITS,
  TREND,
  NETWORK,
  COMPARISON,
  HETEROGENEITY,
  SENSITIVITY_ANALYSES,
  INFLUENCE,
  DEEKS_TEST,
  CONSEQUENCES,
  CERTAINTY,
  WRITE_UP,
  NUMERICAL_CHECKS,
]

/** Those that these options use. */
export function partsFor(options: Options): Part[] {
  return PARTS.filter((part) => part.isUsed?.(options) ?? true)
}
