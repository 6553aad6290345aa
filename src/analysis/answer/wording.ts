/** The words and cells in which every section gives an answer's numbers. */
import { counted, joined, whole } from '../../common/wording.ts'
import { numbers } from '../../document/blocks.ts'
import { capitalised, percentWithLimits, pointsWithLimits, ratioWithLimits } from '../../document/format.ts'
import { ARMS, countStudiesByArm } from '../../engine/arms.ts'
import type { SummaryName } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'
import { participantsOf } from '../selection/people.ts'
import type { Answer, Contrast, Estimates, Summary } from './answer.ts'
import { ARM_NAMES, confidence, poorMark, summaryMark } from './names.ts'
import type { Result } from './result.ts'
import type { Group } from './run.ts'

const INTERVALS: Record<Answer['inference'], { name: string; abbreviation: string }> = {
  standard: { name: 'confidence', abbreviation: 'CI' },
  'small-sample': { name: 'small-sample confidence', abbreviation: 'CI' },
  bayes: { name: 'credible', abbreviation: 'CrI' },
  exact: { name: 'exact confidence', abbreviation: 'CI' },
}

/** "95% credible", to go before "intervals" or "band". */
export function limitsName({ run, answer }: Result): string {
  return `${confidence(run)} ${INTERVALS[answer.inference].name}`
}

/** "CI" or "CrI". */
export function limitsAbbreviation({ answer }: Result): string {
  return INTERVALS[answer.inference].abbreviation
}

/** "95% CI". */
export function limitsLabel(result: Result): string {
  return `${confidence(result.run)} ${limitsAbbreviation(result)}`
}

/** ", adjusted for year", to follow the name of a result; nothing if it allows for nothing more. */
export function basisClause({ answer }: Result): string {
  return answer.basis ? `, ${answer.basis.clause}` : ''
}

/** The same as a sentence, for a caption. */
export function basisNotes({ answer }: Result): string[] {
  return answer.basis ? [answer.basis.note] : []
}

/** "sensitivity was 75.0% (95% CI 59.1 to 86.2) and specificity was 90.8% (84.3 to 94.8)". An arm that was chosen is left out. */
export function accuracyClause(result: Result, summary: Summary): string {
  const arms = ARMS.filter((arm) => arm !== summary.fixed)
  const clauses = arms.map((arm) => {
    if (!summary[arm]) return `${arm} could not be estimated`
    const value = percentWithLimits(
      summary[arm],
      arm === arms.find((each) => summary[each]) ? `${limitsLabel(result)} ` : '',
    )
    return `${arm} was ${value}${summary.poorlyDetermined.includes(arm) ? ', which is poorly determined,' : ''}`
  })
  return clauses.join(' and ').replace(/,$/, '')
}

export function summarySentence(result: Result, summary: Summary): string {
  const opening = summary.where ? `${summary.where.trim()}, ` : result.answer.model === 'none' ? '' : 'Summary '
  return capitalised(`${opening}${accuracyClause(result, summary)}.`)
}

/** "12 studies (1,670 participants)". `more` follows the participants. */
export function sampleClause({ rows, studies }: Group, more = ''): string {
  const people = counted(participantsOf(rows).participants, 'participant')
  const byArm = countStudiesByArm(rows)
  const short = ARMS.filter((arm) => byArm[arm] > 0 && byArm[arm] < studies)
  const arms = joined(short.map((arm) => `${arm} from ${counted(byArm[arm], 'study', 'studies')}`))
  return `${counted(studies, 'study', 'studies')} (${people}${more}${arms && `; ${arms}`})`
}

export function measureCell(estimates: Estimates, measure: SummaryName): string {
  const format = measure in ARM_NAMES ? percentWithLimits : ratioWithLimits
  return format(estimates[measure]) + summaryMark(estimates, measure)
}

export const ARM_COLUMNS = numbers(...Object.values(ARM_NAMES))

export function accuracyCells(estimates: Estimates): string[] {
  return ARMS.map((arm) => measureCell(estimates, arm))
}

export const RATIO_COLUMNS = numbers('Positive LR', 'Negative LR')

export function ratioCells(estimates: Estimates): string[] {
  return [measureCell(estimates, 'lrPositive'), measureCell(estimates, 'lrNegative')]
}

export function differenceCell(contrast: Contrast, arm: Arm): string {
  return pointsWithLimits(contrast[`${arm}Difference`]) + poorMark(contrast, arm)
}

export function ratioCell(contrast: Contrast, measure: Arm | 'dor'): string {
  return ratioWithLimits(contrast[`${measure}Ratio`]) + poorMark(contrast, measure)
}

/** "33", or "33 / 1" where the arms have different studies. */
export function studiesCell(byArm: Record<Arm, number>): string {
  return [...new Set(Object.values(byArm))].map(whole).join(' / ')
}

export function studiesNotes(cells: string[]): string[] {
  return cells.some((cell) => cell.includes('/')) ? ['Studies: those that give sensitivity / specificity.'] : []
}
