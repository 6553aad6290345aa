/** What the author can choose among for a review's report, and what we take until they do. */
import { countStudies } from '../../../engine/arms.ts'
import { itemsOf, type Review, withSensitivityAnalyses } from './review.ts'
import { characteristicsOf, usualColumns } from './studies.ts'

export interface ReviewChoices {
  /** The ids of the analyses that can be key, and of those that are unless the author says otherwise. */
  mainAnalyses: number[]
  keyAnalyses: number[]
  /** Each with the values that can be given words. */
  columns: { name: string; values: string[] }[]
  characteristics: string[]
}

/** A column with more is a measurement, or free text. */
const MOST_VALUES = 100

export function choicesFor({ analyses }: Review): ReviewChoices {
  const items = itemsOf({ analyses })
  const contexts = withSensitivityAnalyses(items).flatMap((item) => item.contexts)
  const all = characteristicsOf(contexts)
  const columns = [...all].map(([name, byStudy]) => {
    const values = [...new Set([...byStudy.values()].flatMap((own) => [...own]))]
    return {
      name,
      values: values.length > MOST_VALUES ? [] : values.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })),
    }
  })
  const idsOf = (some: typeof items): number[] => [...new Set(some.flatMap(({ entry }) => entry.id ?? []))]
  return {
    mainAnalyses: idsOf(items),
    keyAnalyses: idsOf(items.filter(({ isKey }) => isKey)),
    columns,
    characteristics: usualColumns(all, countStudies(contexts.flatMap(({ group }) => group.rows))),
  }
}
