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
  /** With fewer in a level, or fewer pairs, maximum likelihood cannot tell how a difference varies between studies. */
  comparison: 10,
  /** With fewer, a variance that is estimated as 0 is not believed, and the standard limits of a difference are too narrow. */
  many: 30,
} as const
