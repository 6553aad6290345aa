import type { OptionValues } from '../../analysis/options/spec.ts'

/** In a project, an analysis belongs to a data set, so its options do not say where the data are. */
export function withoutSource(values: OptionValues): OptionValues {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !['dtfile', 'import', 'dsname'].includes(name)))
}
