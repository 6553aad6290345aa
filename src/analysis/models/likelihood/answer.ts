/** The maximum likelihood fit as the results that lead, with standard or small-sample limits. */
import { ARMS } from '../../../engine/arms.ts'
import { srocCurve } from '../../../engine/measures/curve.ts'
import { confidenceRegion, predictionRegion } from '../../../engine/measures/regions.ts'
import type { FittedModel, Level } from '../../../engine/results.ts'
import { adjustersOf, fewestStudies, rowsOfLevel, summaryFit } from '../../answer/rows.ts'
import type { Lead, Summary } from '../../answer/answer.ts'
import { levelName } from '../../answer/names.ts'
import type { Group, Run } from '../../answer/run.ts'
import { readingsOf } from './curve-readings.ts'

/** Whether every modelled proportion has a degree of freedom left. */
export function hasSmallSampleLimits(fit: FittedModel | null): boolean {
  if (!fit || fit.failure) return false
  return fit.levels.every((level) =>
    ARMS.every((arm) => level.summary[arm]?.lower == null || level.smallSample?.summary[arm]?.lower != null),
  )
}

export function likelihoodLead(run: Run, group: Group, fit = summaryFit(group)): Lead | null {
  if (!fit) return null
  const isSmallSample = group.leading === 'small-sample'
  const alpha = run.options.cialpha
  const toSummary = (level: Level): Summary => {
    const rows = rowsOfLevel(run, group, level.label)
    // An ellipse from all the studies would be too narrow for an arm that few of them give.
    const drawn = {
      ...level,
      region: { ...level.region, studies: Math.min(level.region.studies, fewestStudies(rows)) },
    }
    return {
      label: level.label,
      name: levelName(run, level),
      rows,
      summary: (isSmallSample && level.smallSample?.summary) || level.summary,
      standard: isSmallSample ? level : undefined,
      smallSample: level.smallSample?.summary,
      separated: level.separated,
      poorlyDetermined: level.poorlyDetermined,
      predictionIntervals: level.predictionIntervals,
      curve: () => srocCurve(level, rows),
      region: () => confidenceRegion(drawn, alpha),
      predictionRegion: () => predictionRegion(drawn, alpha),
    }
  }
  const chosen = <Each extends { smallSample?: object }>(each: Each): Each =>
    isSmallSample ? { ...each, ...each.smallSample } : each
  const summaries = fit.levels.map(toSummary)
  return {
    limits: isSmallSample ? 'small-sample' : 'standard',
    ...(fit === group.regression && { adjusters: adjustersOf(group.regression) }),
    summaries,
    readings: readingsOf(fit.levels, summaries, isSmallSample),
    pooled: group.covariate ? group.basic?.levels.map(toSummary)[0] : undefined,
    contrasts: fit.comparisons.map(chosen),
    trend: fit.trend?.map(chosen),
  }
}
