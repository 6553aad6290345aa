/** What the models build their answers from. */
import { capitalised } from '../../document/format.ts'
import { ARMS, byArm, countStudies, countStudiesByArm } from '../../engine/arms.ts'
import { finiteOrNull, withoutLimits } from '../../engine/estimate.ts'
import { extent } from '../../engine/maths/statistics.ts'
import { NO_REGIONS } from '../../engine/measures/regions.ts'
import type { Estimate, PairMeasures, SummaryName } from '../../engine/results.ts'
import type { CurvePlace } from '../../engine/types.ts'
import { participantsOf } from '../selection/people.ts'
import type { Contrast, Estimates, Summary } from './answer.ts'
import { levelName, placeClause } from './names.ts'
import { rowsOfLevel, studiesOfPair } from './rows.ts'
import type { Group, Run } from './run.ts'

const NO_ESTIMATES: Estimates = {
  sensitivity: null,
  specificity: null,
  dor: null,
  lrPositive: null,
  lrNegative: null,
  separated: [],
  poorlyDetermined: [],
}

/** A level's summary, or its curve's at a place, with nothing estimated yet. */
export function emptySummary(run: Run, group: Group, label: string | null, place?: CurvePlace): Summary {
  const rows = rowsOfLevel(run, group, label)
  const level = levelName(run, { label })
  const ofLevel = label === null ? '' : ` ${run.options.cvtype === 'con' ? 'at' : 'for'} ${level}`
  const at = place ? placeClause(place) : ''
  return {
    label,
    name: label === null && place ? capitalised(at.trim()) : level + at,
    where: label !== null && place && run.options.cvtype === 'con' ? `${ofLevel} and${at.slice(3)}` : ofLevel + at,
    studies: countStudies(rows),
    studiesByArm: countStudiesByArm(rows),
    ...participantsOf(rows),
    fixed: place?.fixed ?? null,
    at: place?.at ?? null,
    ...NO_ESTIMATES,
    prediction: byArm(() => null),
    curve: null,
    ...NO_REGIONS,
  }
}

/** Through a function that rises. */
export function rescaled(value: Estimate, to: (value: number) => number): Estimate {
  const limit = (end: number | null): number | null => (end === null ? null : to(end))
  return { ...value, estimate: to(value.estimate), lower: limit(value.lower), upper: limit(value.upper) }
}

/** Through one that falls, so that the limits change places. */
export function flipped(value: Estimate, to: (value: number) => number): Estimate {
  return rescaled({ ...value, lower: value.upper, upper: value.lower }, to)
}

/** With one arm chosen, each ratio moves with the other alone, and takes its limits from it. */
export function measuresOnCurve({ fixed, at }: CurvePlace, read: Estimate): Record<SummaryName, Estimate> {
  const through = (ratio: (sensitivity: number, specificity: number) => number): Estimate => {
    const of = (value: number): number => (fixed === 'specificity' ? ratio(value, at) : ratio(at, value))
    const [lower, upper] = read.lower === null || read.upper === null ? [] : extent([of(read.lower), of(read.upper)])
    return { ...withoutLimits(of(read.estimate)), lower: finiteOrNull(lower ?? NaN), upper: finiteOrNull(upper ?? NaN) }
  }
  return {
    ...byArm((arm) => (arm === fixed ? { ...withoutLimits(at), se: 0 } : read)),
    lrPositive: through((se, sp) => se / (1 - sp)),
    lrNegative: through((se, sp) => (1 - se) / sp),
    dor: through((se, sp) => (se * sp) / ((1 - se) * (1 - sp))),
  }
}

export function contrastBetween(run: Run, group: Group, [level, versus]: Summary[], measures: PairMeasures): Contrast {
  return {
    level: level.label ?? '',
    versus: versus.label ?? '',
    directStudies: studiesOfPair(run, group, level.label, versus.label),
    fixed: level.fixed,
    at: level.at,
    sensitivityDifference: measures.differences.sensitivity,
    specificityDifference: measures.differences.specificity,
    sensitivityRatio: measures.sensitivity,
    specificityRatio: measures.specificity,
    dorRatio: measures.dor,
    poorlyDetermined: ARMS.filter((arm) => [level, versus].some((each) => each.poorlyDetermined.includes(arm))),
  }
}

/** The two summaries that a contrast is of. */
export function pairOf(summaries: Summary[], labels: (string | null)[], at: number | null = null): Summary[] {
  return labels.flatMap((label) => summaries.find((each) => each.label === label && each.at === at) ?? [])
}
