import { whole } from '../../../common/wording.ts'
import { consequencesAt } from '../../../engine/measures/consequences.ts'
import type { Consequence, Estimate } from '../../../engine/results.ts'
import { prevalenceQuartiles } from '../../../engine/summary/inference/further-measures.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Summary } from '../../answer/answer.ts'
import { type Result, sampleRows } from '../../answer/result.ts'

export const OUTCOMES = [
  { cell: 'tp', name: 'True positives', meaning: 'Cases found' },
  { cell: 'fn', name: 'False negatives', meaning: 'Cases missed' },
  { cell: 'fp', name: 'False positives', meaning: 'False alarms' },
  { cell: 'tn', name: 'True negatives', meaning: 'Rightly reassured' },
] as const

export type Outcome = (typeof OUTCOMES)[number]['cell']

/** With fewer cases than this, whole people would misstate the sensitivity. */
const FEWEST_CASES = 20
const COHORTS = [1000, 10_000, 100_000]

/** How many people to give results for. */
export function cohortFor(prevalences: number[]): number {
  const rarest = Math.min(...prevalences.map((prevalence) => Math.min(prevalence, 1 - prevalence)))
  return (
    COHORTS.find((cohort) => Math.round(cohort * rarest * 1e6) / 1e6 >= FEWEST_CASES) ?? COHORTS[COHORTS.length - 1]
  )
}

export function peopleIn({ perThousand }: Consequence, cell: Outcome, cohort: number): Estimate {
  const { estimate, lower, upper } = perThousand[cell]
  const scale = (value: number | null): number | null => (value === null ? null : (value * cohort) / 1000)
  return { estimate: (estimate * cohort) / 1000, lower: scale(lower), upper: scale(upper), se: null, p: null }
}

/** Each number is rounded from its own value, and none to nobody. */
export function peopleText(count: number, belowOne = '<1'): string {
  return count > 0 && count < 0.5 ? belowOne : whole(count)
}

/** One summary's results at each prevalence. */
export interface Findings {
  summary: Summary
  consequences: Consequence[]
  /** The one that sentences and pictures speak of. */
  middle: Consequence
  cohort: number
}

/** Null without a sensitivity, a specificity and a prevalence. */
export function findingsFor(result: Result, summary: Summary): Findings | null {
  const prevalences = result.run.options.prevalence ?? prevalenceQuartiles(sampleRows(result))
  const consequences = prevalences.flatMap((prevalence) => consequencesAt({ summary }, prevalence) ?? [])
  if (consequences.length === 0) return null
  const middle = consequences.toSorted((a, b) => a.prevalence - b.prevalence)[Math.floor((consequences.length - 1) / 2)]
  return { summary, consequences, middle, cohort: cohortFor(prevalences) }
}

export function peopleOf({ participants, diseased }: Pick<Summary, 'participants' | 'diseased'>, arm: Arm): number {
  return arm === 'sensitivity' ? diseased : participants - diseased
}
