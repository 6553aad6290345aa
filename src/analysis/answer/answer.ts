/** The results that lead: all that the tiles, sentences, plots, overview and results for 1,000 people read of a model. */
import { joined } from '../../common/wording.ts'
import type { AccuracyPair, Comparison, Interval, Level, Limits, RefitLevel, RocPoint } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'
import { confidence } from './names.ts'
import type { AnalysedRow } from '../selection/selected.ts'
import type { Group, Run } from './run.ts'

export interface Summary extends Pick<Level, 'label' | 'summary' | 'separated' | 'poorlyDetermined'> {
  /** "CT", "year = 2005" or "All studies". */
  name: string
  /** Its place in a sentence, if " for" and its name will not do. */
  where?: string
  /** Those that it summarises. */
  rows: AnalysedRow[]
  predictionIntervals?: Record<Arm, Interval | null>
  /** The maximum likelihood fit's estimates and standard limits, where others lead. */
  standard?: Pick<Level, 'summary' | 'separated' | 'poorlyDetermined'>
  /** To be quoted where the standard limits lead. */
  smallSample?: AccuracyPair
  /** In a reading from the curve: the user chose it, so it has no limits. */
  fixedSpecificity?: number
  curve(): RocPoint[] | null
  region(): RocPoint[] | null
  predictionRegion(): RocPoint[] | null
}

/** Indexes into the summaries. */
export interface Contrast extends Pick<Comparison, 'level' | 'against' | 'differences'> {
  ratios: Pick<Comparison['ratios'], Arm | 'dor'>
}

export interface Lead {
  limits: Limits
  /** The columns that the summaries, contrasts and trend are adjusted for, if any. */
  adjusters?: string[]
  /** The reference first; none if no model could be fitted. */
  summaries: Summary[]
  /** Points on the curves, which take the summaries' place in the headline: studies with different thresholds have no one point. */
  readings?: Summary[]
  /** Of the model without the covariate, if there is one with it. */
  pooled?: Summary
  /** Every pair of summaries. */
  contrasts: Contrast[]
  /** Across the range of a continuous covariate. */
  trend?: (AccuracyPair & { value: number })[]
  /** One row for each study, where all of a study's rows count the same people. */
  sample?: AnalysedRow[]
  /** For a model whose answer is not one summary, or one for each level. */
  wording?: {
    answer(result: Result): string
    srocCaption: string
    /** The group's row in an overview, and the footnote that explains it. */
    overview: { status: string; summary?: Summary; note: string }
  }
}

export const NO_LEAD: Lead = { limits: 'standard', summaries: [], contrasts: [] }

export function headline({ readings, summaries }: Lead): Summary[] {
  return readings ?? summaries
}

/** Those that are shown large. Of a model that words its own answer, only the one that the answer is about. */
export function featured(lead: Lead): Summary[] {
  return lead.wording ? lead.summaries.slice(0, 1) : headline(lead)
}

/** " for CT" or " at 90% specificity"; nothing for the one summary of all the studies. */
export function whereOf({ name, where, label, fixedSpecificity }: Summary): string {
  if (where) return where
  return label !== null ? ` for ${name}` : fixedSpecificity ? ` ${name.toLowerCase()}` : ''
}

/** One group of a run, with the results that lead. */
export interface Result {
  run: Run
  group: Group
  lead: Lead
}

const INTERVALS: Record<Limits, { name: string; abbreviation: string }> = {
  standard: { name: 'confidence', abbreviation: 'CI' },
  'small-sample': { name: 'small-sample confidence', abbreviation: 'CI' },
  bayes: { name: 'credible', abbreviation: 'CrI' },
}

/** "95% credible", to go before "intervals" or "band". */
export function limitsName({ run, lead }: Result): string {
  return `${confidence(run)} ${INTERVALS[lead.limits].name}`
}

/** ", adjusted for year", to follow the name of a result; nothing if it is not. */
export function adjustedClause({ lead }: Result): string {
  return lead.adjusters ? `, adjusted for ${joined(lead.adjusters)}` : ''
}

/** The same as a sentence, for a caption. */
export function adjustedNotes({ lead }: Result): string[] {
  return lead.adjusters
    ? [`Summaries are adjusted for ${joined(lead.adjusters)}; each study's own results are not.`]
    : []
}

/** "CI" or "CrI". */
export function limitsAbbreviation({ lead }: Result): string {
  return INTERVALS[lead.limits].abbreviation
}

/** "95% CI". */
export function limitsLabel(result: Result): string {
  return `${confidence(result.run)} ${limitsAbbreviation(result)}`
}

/** A refit is by maximum likelihood, whatever leads. It has the standard limits only where those lead. */
export function refitAccuracy({ leading = 'standard' }: Group, level: RefitLevel): AccuracyPair {
  return (leading !== 'standard' && level.smallSample) || level
}

export function refitLimitsName(result: Result): string {
  const limits = result.lead.limits === 'standard' ? 'standard' : 'small-sample'
  return limitsName({ ...result, lead: { ...result.lead, limits } })
}
