import type { Run } from '../../../analysis/run.ts'
import { InputError } from '../../../common/input-error.ts'
import { plain } from '../../../document/format.ts'
import { consequencesAt } from '../../../engine/measures/consequences.ts'
import type { Fit } from '../../../engine/results.ts'

/** Reads "5, 20%" or "0,5; 2,5" as proportions. A comma between digits is a decimal mark unless it cannot be. */
export function readPercentages(text: string): number[] {
  const items = text
    .replaceAll('%', ' ')
    .split(/[\s;]+|,(?!\d)/)
    .filter(Boolean)
  const proportions = items.map((item) => {
    const value = /^(\d+[.,]?\d*|\.\d+)$/.test(item) ? Number(item.replace(',', '.')) : NaN
    if (value > 0 && value < 100) return Number(plain(value / 100))
    throw new InputError(
      'bad-prevalence',
      `"${item}" is not a percentage between 0 and 100. Put a space between values.`,
    )
  })
  return [...new Set(proportions)]
}

/** The run as it would be had it been given these prevalences. They do not enter the fit. */
export function atPrevalences(run: Run, prevalence: number[]): Run {
  const recomputed = (fit: Fit | null): Fit | null =>
    fit && {
      ...fit,
      levels: fit.levels.map((level) => ({
        ...level,
        consequences: prevalence.flatMap((each) => consequencesAt(level, each) ?? []),
      })),
    }
  return {
    ...run,
    options: { ...run.options, prevalence },
    groups: run.groups.map((group) => ({
      ...group,
      basic: recomputed(group.basic),
      covariate: recomputed(group.covariate),
    })),
  }
}
