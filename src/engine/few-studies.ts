/** How many studies each thing needs. They are counted by arm, and by level where there are levels. */
export const STUDIES_NEEDED = {
  /** Regions and prediction intervals have k - 2 degrees of freedom. */
  interval: 3,
  /** With fewer, the full model's five parameters are too many. */
  fullModel: 4,
  /** Fewer are "few studies": they say little about how accuracy varies, and their regions fill the plot. */
  summary: 5,
  /** With fewer, the standard limits are clearly too narrow, and Deeks' test is weak. */
  standardLimits: 10,
  /** With fewer, the likelihood ratio test of a covariate gives P values that are too small. */
  likelihoodRatio: 30,
} as const
