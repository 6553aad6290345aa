import { whole } from '../../../common/wording.ts'
import { fixed, MISSING, withLimits } from '../../../document/format.ts'
import { consequencesAt } from '../../../engine/measures/consequences.ts'
import type { Consequence, Estimate } from '../../../engine/results.ts'
import { prevalenceQuartiles } from '../../../engine/summary/inference/further-measures.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Summary } from '../../answer/answer.ts'
import { poorMark } from '../../answer/names.ts'
import { type Result, sampleRows } from '../../answer/result.ts'
import { flipped, rescaled } from '../../answer/summaries.ts'

export const OUTCOMES = [
  { cell: 'tp', arm: 'sensitivity', name: 'True positives', meaning: 'Cases found' },
  { cell: 'fn', arm: 'sensitivity', name: 'False negatives', meaning: 'Cases missed' },
  { cell: 'fp', arm: 'specificity', name: 'False positives', meaning: 'False alarms' },
  { cell: 'tn', arm: 'specificity', name: 'True negatives', meaning: 'Rightly reassured' },
] as const

export type Outcome = (typeof OUTCOMES)[number]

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

export function peopleIn({ perThousand }: Consequence, cell: Outcome['cell'], cohort: number): Estimate {
  return rescaled(perThousand[cell], (people) => (people * cohort) / 1000)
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

export const MEANING_NOTE =
  'Prevalence is taken as known. The number who test positive has no interval. Each number is rounded on its own.'

export function outcomeText(
  consequence: Consequence,
  { cell, arm }: Outcome,
  cohort: number,
  summary: Summary,
): string {
  return withLimits(peopleIn(consequence, cell, cohort), peopleText) + poorMark(summary, arm)
}

/** Its interval would need the joint distribution of the two proportions. */
export function testingPositive(consequence: Consequence, cohort: number, summary: Summary): string {
  const [tp, fp] = [peopleIn(consequence, 'tp', cohort), peopleIn(consequence, 'fp', cohort)]
  return peopleText(tp.estimate + fp.estimate) + poorMark(summary)
}

/** To find one case: 1 / (prevalence x sensitivity). */
export function neededToTest({ perThousand: { tp } }: Consequence, summary: Summary): string {
  if (tp.estimate === 0) return MISSING
  const text = (people: number): string =>
    people < 10 ? fixed(people, 1) : people < 1e6 ? whole(people) : '>1,000,000'
  const needed = flipped(tp, (found) => 1000 / found)
  return withLimits(needed, text) + poorMark(summary, 'sensitivity')
}
