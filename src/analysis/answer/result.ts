/** Small questions about a group's answer. */
import { groupBy } from '../../common/group-by.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Estimate } from '../../engine/results.ts'
import type { Arm, CurvePlace } from '../../engine/types.ts'
import type { AnalysedRow } from '../selection/selected.ts'
import type { Answer, Contrast, OtherFit, Place, Summary } from './answer.ts'
import { armCounts, rowsOfLevel } from './rows.ts'
import type { Group, Run } from './run.ts'

/** One group of a run, with its answer. */
export interface Result {
  run: Run
  group: Group
  answer: Answer
}

/** It has no summary. In the JSON it is null. */
export const NO_ANSWER: Answer = {
  model: 'none',
  modelName: '',
  inference: 'standard',
  status: null,
  paired: false,
  summaries: [],
  contrasts: [],
  adjusters: [],
  fit: null,
  beside: [],
}

/** Those that pool studies: one study's own result is no diamond, and has no heterogeneity. */
export function pooledSummaries({ model, summaries }: Answer): Summary[] {
  return model === 'none' ? [] : summaries
}

/** Why a group has nothing that rests on a meta-analysis; null if it has. */
export function whyNotPooled({ group, answer }: Result): string | null {
  if (pooledSummaries(answer).length > 0) return null
  if (answer.status === 'failed') return 'This needs a fitted model, and the model failed.'
  return `This needs a meta-analysis, and there is ${group.studies === 1 ? 'only one study' : 'none for this group'}.`
}

export function isOnCurve(place: Place): place is CurvePlace {
  return place.fixed === 'sensitivity' || place.fixed === 'specificity'
}

/** The arms that are estimated: on a curve, one of them is chosen. */
export function freeArms({ summaries }: Answer): Arm[] {
  return ARMS.filter((arm) => arm !== summaries[0]?.fixed)
}

/** The first summary of each level. */
export function levelsOf({ summaries }: Answer): Summary[] {
  return [...groupBy(summaries, ({ label }) => label).values()].map(([first]) => first)
}

/** More would not be read. */
const MOST_FEATURED = 6

/** Those that are shown large: the best threshold; else all, or all at the first place, if they are few. */
export function featured(answer: Answer): Summary[] {
  const candidates = [answer.summaries.filter(({ isBest }) => isBest), answer.summaries, levelsOf(answer)]
  return candidates.find(({ length }) => length > 0 && length <= MOST_FEATURED) ?? []
}

/** More levels than are shown large are given in words by their range. */
export function hasManyLevels(answer: Answer): boolean {
  return levelsOf(answer).length > MOST_FEATURED
}

/** The values of a continuous covariate are read from the lowest, whichever is the reference. */
export function inReadingOrder({ options }: Run, summaries: Summary[]): Summary[] {
  return options.cvtype === 'con' ? summaries.toSorted((a, b) => Number(a.label) - Number(b.label)) : summaries
}

/** The rows that a summary is of. */
export function rowsOf({ run, group }: Result, { label }: Summary): AnalysedRow[] {
  return rowsOfLevel(run, group, label)
}

/** The rows from which prevalences are taken: a study's thresholds all count the same people, and so give one row. */
export function sampleRows({ run, group }: Result): AnalysedRow[] {
  if (run.options.threshold === null) return group.rows
  return [...groupBy(group.rows, ({ study }) => study).values()].map((study) => {
    const [{ tp, fn }, { fp, tn }] = ARMS.map((arm) => study.find((row) => armCounts(row, arm).total > 0) ?? study[0])
    return { ...study[0], tp, fp, fn, tn }
  })
}

export function otherFit({ beside }: Answer, kind: OtherFit['kind']): Answer | undefined {
  return beside.find((each) => each.kind === kind)?.answer
}

/** `level` against `versus`, at the place of `level`. The one that comes later among the summaries is `level`. */
export function contrastOf({ contrasts }: Answer, level: Summary, versus: Summary): Contrast | undefined {
  return contrasts.find((each) => each.level === level.label && each.versus === versus.label && each.at === level.at)
}

/** A difference is claimed when, and only when, its own interval excludes zero. Null if it has no interval. */
export function directionOf(difference: Estimate | null): 'higher' | 'lower' | 'unclear' | null {
  if (difference?.lower == null || difference.upper === null || difference.lower === difference.upper) return null
  return difference.lower > 0 ? 'higher' : difference.upper < 0 ? 'lower' : 'unclear'
}

export function isClearDifference(difference: Estimate | null): boolean {
  const direction = directionOf(difference)
  return direction === 'higher' || direction === 'lower'
}

/** What a GRADE rating of this summary names: its level, or its threshold. */
export function ratedLabel({ label, fixed, where }: Summary): string | null {
  return fixed === 'threshold' ? where.replace(' at ', '') : label
}

/** The studies of the arm that has fewer. An arm that no study gives does not count. */
export function fewestOf({ studiesByArm }: Summary): number {
  return Math.min(...Object.values(studiesByArm).filter((studies) => studies > 0))
}
