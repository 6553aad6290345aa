import type { OptionValues } from '../../shared/options/names.ts'

/** In a project, an analysis belongs to a data set, so its options do not say where the data are. */
export function withoutSource(values: OptionValues): OptionValues {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !['dtfile', 'import', 'dsname'].includes(name)))
}

/** A name for an analysis that the user has not named. */
export function analysisName({ mtitle, test, covariate, byvar }: OptionValues): string {
  const factor = covariate || byvar
  return String(mtitle || `${test || 'Analysis'}${factor ? ` by ${factor}` : ''}`)
}
