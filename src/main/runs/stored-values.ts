import { parse } from 'node:path'
import type { OptionValues } from '../../analysis/options/spec.ts'
import { conditionWords } from '../../analysis/selection/condition-words.ts'

/** In a project, an analysis belongs to a data set, so its options do not say where the data are. */
export function withoutSource(values: OptionValues): OptionValues {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !['dtfile', 'import', 'dsname'].includes(name)))
}

/** What an analysis is called until the user names it, or its first run shows what it is about. */
export const UNNAMED = 'New analysis'

export function analysisName({ mtitle, test, only = [], covariate, byvar }: OptionValues, dataSetName: string): string {
  const factor = covariate || byvar
  const subject = [test || parse(dataSetName).name, ...[only].flat().map((each) => conditionWords(each))].join(', ')
  return String(mtitle || `${subject}${factor ? ` by ${factor}` : ''}`)
}

/** A name that we made follows the options. Null if the name is the author's, or is right as it is. */
export function followingName(
  name: string,
  before: OptionValues | undefined,
  now: OptionValues,
  dataSetName: string,
): string | null {
  const bare = name.replace(/ \(\d+\)$/, '')
  const isOurs = bare === UNNAMED || (before !== undefined && bare === analysisName(before, dataSetName))
  const made = analysisName(now, dataSetName)
  return isOurs && made !== bare ? made : null
}
