/** The facts from which an author judges each domain of GRADE. They are never turned into a judgement here. */
import { counted, joined, whole } from '../../../common/wording.ts'
import type { GradeDomain } from '../../../data/quality/grade.ts'
import { byStudy, countJudgements } from '../../../data/quality/quality.ts'
import {
  capitalised,
  isFixed,
  percent,
  percentRange,
  percentWithLimits,
  prevalenceText,
  pStatement,
} from '../../../document/format.ts'
import { countStudies } from '../../../engine/arms.ts'
import { extent } from '../../../engine/maths/statistics.ts'
import { deeksTest } from '../../../engine/measures/deeks.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Summary } from '../../answer/answer.ts'
import { lowRiskDomains, lowRiskRows, qualityOf } from '../../answer/judgements.ts'
import { confidence, placeClause, poorMark } from '../../answer/names.ts'
import type { Context } from '../../answer/part.ts'
import { isOnCurve, rowsOf } from '../../answer/result.ts'
import { armCounts } from '../../answer/rows.ts'
import { participantsOf } from '../../selection/people.ts'
import type { AnalysedRow } from '../../selection/selected.ts'
import { findingsFor, peopleIn, peopleOf, peopleText } from '../consequences/per-thousand.ts'

const FEWEST_FOR_DEEKS = 10

interface Outcome {
  context: Context
  summary: Summary
  arm: Arm
  /** Those that give this arm. */
  rows: AnalysedRow[]
}

function riskOfBias({ context, summary, arm, rows }: Outcome): string {
  const quality = qualityOf(context.run.quality, rows)
  const domains = quality ? lowRiskDomains(quality, []) : []
  if (!quality || domains.length === 0) return 'Risk of bias has not been judged.'
  const low = new Set(lowRiskRows(quality, domains, rows))
  const others = rows.filter((row) => !low.has(row))
  const people = (some: AnalysedRow[]): number => peopleOf(participantsOf(some), arm)
  const share = `Not at low risk in one or more domains: ${countStudies(others)} of ${counted(countStudies(rows), 'study', 'studies')}, with ${percent(people(others) / people(rows))} of the participants.`
  const variant = context.variants.find(({ key }) => key === 'low-risk')
  const refit = variant && variant.context.answer.summaries.find(({ name }) => name === summary.name)
  const isCurrent = !context.notices.some(({ code }) => code === 'judgements-changed')
  if (!variant || !refit?.[arm] || isFixed(summary[arm]) || !isCurrent) return share
  return `${share} ${variant.name}: ${percentWithLimits(refit[arm])}${poorMark(refit, arm)}, against ${percent(summary[arm]?.estimate)} from all the studies.`
}

function indirectness({ context, rows }: Outcome): string {
  const quality = qualityOf(context.run.quality, rows)
  const domains = quality ? countJudgements(quality).filter(({ kind }) => kind === 'applicability') : []
  if (!quality || domains.length === 0) return 'Applicability has not been judged.'
  const counts = domains.map(({ name, high, unclear, missing }) => {
    const parts = [`${high} high`, `${unclear} unclear`, ...(missing > 0 ? [`${missing} not judged`] : [])]
    return `${name.toLowerCase()}, ${joined(parts)}`
  })
  return `Concerns in ${counted(byStudy(quality).length, 'study', 'studies')}: ${counts.join('; ')}.`
}

function inconsistency({ context, summary, arm, rows: own }: Outcome): string {
  const [lower, upper] = extent(own.map((row) => armCounts(row, arm).correct / armCounts(row, arm).total))
  const interval = summary.prediction[arm]
  const prediction = interval
    ? `${isOnCurve(summary) ? `${capitalised(placeClause(summary).trim())}, the` : 'The'} ${confidence(context.run)} prediction interval is ${percentRange(interval)}${poorMark(summary, arm)}.`
    : 'There is no prediction interval.'
  const range = lower === upper ? `is ${percent(lower)} in every study` : `runs from ${percentRange({ lower, upper })}`
  return `In the forest plot, ${arm} ${range}${summary.fixed === 'threshold' ? ', over all the thresholds' : ''}. ${prediction}`
}

function imprecision({ context, summary, arm }: Outcome): string {
  const people = `${counted(peopleOf(summary, arm), 'participant')} ${arm === 'sensitivity' ? 'with' : 'without'} the condition.`
  const findings = findingsFor(context, summary)
  if (!findings) return people
  const { middle, cohort } = findings
  const { lower, upper } = peopleIn(middle, arm === 'sensitivity' ? 'fn' : 'fp', cohort)
  if (lower === null || upper === null) return people
  const errors = `${peopleText(lower)} to ${peopleText(upper)}${poorMark(summary, arm)} false ${arm === 'sensitivity' ? 'negatives' : 'positives'}`
  return `${people} At a prevalence of ${prevalenceText(middle.prevalence)}, the interval is ${errors} per ${whole(cohort)}.`
}

function publicationBias({ context, summary }: Outcome): string {
  const rows = rowsOf(context, summary)
  if (rows.length > countStudies(rows)) return "Deeks' test needs one result from each study."
  const test = deeksTest(rows)
  if (!test || test.points.length < FEWEST_FOR_DEEKS) {
    return "Deeks' test needs ten studies that give both sensitivity and specificity."
  }
  return `Deeks' test of funnel plot asymmetry: ${pStatement(test.p)}.`
}

export function gradeEvidence(context: Context, summary: Summary, arm: Arm): Record<GradeDomain, string> {
  const rows = rowsOf(context, summary).filter((row) => armCounts(row, arm).total > 0)
  const outcome = { context, summary, arm, rows }
  return {
    'risk of bias': riskOfBias(outcome),
    indirectness: indirectness(outcome),
    inconsistency: inconsistency(outcome),
    imprecision: imprecision(outcome),
    'publication bias': publicationBias(outcome),
  }
}
