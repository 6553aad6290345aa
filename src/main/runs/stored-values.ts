import { parse } from 'node:path'
import type { OptionValues } from '../../analysis/options/spec.ts'

/** In a project, an analysis belongs to a data set, so its options do not say where the data are. */
export function withoutSource(values: OptionValues): OptionValues {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !['dtfile', 'import', 'dsname'].includes(name)))
}

/** What an analysis is called until the user names it, or its first run shows what it is about. */
export const UNNAMED = 'New analysis'

export function isUnnamed(name: string): boolean {
  return name.replace(/ \(\d+\)$/, '') === UNNAMED
}

export function analysisName({ mtitle, test, covariate, byvar }: OptionValues, dataSetName: string): string {
  const factor = covariate || byvar
  return String(mtitle || `${test || parse(dataSetName).name}${factor ? ` by ${factor}` : ''}`)
}
