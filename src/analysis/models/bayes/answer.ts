import { bayesPredictionRegion, credibleRegion } from '../../../engine/bayes/regions.ts'
import type { BayesFit, BayesLevel, Credible } from '../../../engine/bayes/results.ts'
import { srocCurve } from '../../../engine/measures/curve.ts'
import type { Estimate } from '../../../engine/results.ts'
import { rowsOfLevel } from '../../answer/rows.ts'
import type { Lead, Summary } from '../../answer/answer.ts'
import { levelName } from '../../answer/names.ts'
import type { Group, Run } from '../../answer/run.ts'

/** The Bayesian fit as the results that lead. */

function toEstimate(value: Credible | null): Estimate | null {
  return value && { ...value, se: null, p: null }
}

function toEstimates<Name extends string>(values: Record<Name, Credible | null>): Record<Name, Estimate | null> {
  const entries = Object.entries<Credible | null>(values).map(([name, value]) => [name, toEstimate(value)])
  return Object.fromEntries(entries)
}

/** The fit that answers the user's question. */
export function mainBayesFit({ bayes }: Group): BayesFit | null {
  return bayes ? (bayes.covariate ?? bayes.basic) : null
}

export function bayesLead(run: Run, group: Group): Lead | null {
  const fit = mainBayesFit(group)
  if (!fit || !group.bayes) return null
  const alpha = run.options.cialpha
  const toSummary = (level: BayesLevel): Summary => {
    const { label } = level
    const rows = rowsOfLevel(run, group, label)
    const standard = (label === null ? group.basic : group.covariate)?.levels.find((each) => each.label === label)
    return {
      label,
      name: levelName(run, level),
      rows,
      summary: toEstimates(level.summary),
      standard,
      separated: [],
      poorlyDetermined: [],
      predictionIntervals: level.prediction,
      curve: () => (standard ? srocCurve(standard, rows) : null),
      region: () => credibleRegion(level, alpha),
      predictionRegion: () => bayesPredictionRegion(level, alpha),
    }
  }
  return {
    limits: 'bayes',
    summaries: fit.levels.map(toSummary),
    pooled: group.bayes.covariate ? toSummary(group.bayes.basic.levels[0]) : undefined,
    contrasts: fit.comparisons.map((pair) => ({
      ...pair,
      ratios: toEstimates(pair.ratios),
      differences: toEstimates(pair.differences),
    })),
    trend: fit.trend?.map(({ value, ...accuracy }) => ({ value, ...toEstimates(accuracy) })),
  }
}
