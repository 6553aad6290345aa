/** The summary of findings table, laid out as in a Cochrane review. */
import { whole } from '../../../common/wording.ts'
import { type Certainty, certaintyFrom, type Grade, GRADE_DOMAINS, stepsText } from '../../../data/quality/grade.ts'
import { numbers, rowOf, table, texts, under } from '../../../document/blocks.ts'
import { inChunks } from '../../../document/chunks.ts'
import { capitalised, percentWithLimits, prevalenceText } from '../../../document/format.ts'
import type { Row, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { Consequence } from '../../../engine/results.ts'
import type { Arm } from '../../../engine/types.ts'
import type { Summary } from '../../answer/answer.ts'
import { type Question, QUESTION_FIELDS } from '../../answer/author-input.ts'
import { gradesOf } from '../../answer/judgements.ts'
import { ARM_NAMES, poorMark, studiesByArm } from '../../answer/names.ts'
import { ratedLabel, type Result } from '../../answer/result.ts'
import { questionKey } from '../../answer/with-author-input.ts'
import { basisClause, limitsLabel, limitsName } from '../../answer/wording.ts'
import { type Findings, neededToTest, OUTCOMES, outcomeText, peopleOf, testingPositive } from './per-thousand.ts'

const PREVALENCES_IN_A_TABLE = 3
const [TP, FN, FP, TN] = OUTCOMES
const ARM_OUTCOMES = { sensitivity: [TP, FN], specificity: [TN, FP] }

function footnote({ domain, steps, reason }: Grade): string {
  const opening = steps ? `Down ${stepsText(steps)} for ${domain}` : `Not rated down for ${domain}`
  return `${opening}${reason.trim() ? `: ${reason.trim()}` : ''}`.replace(/(?<![.?!])$/, '.')
}

/** Null until all five domains are judged. */
export function certaintyOf(grades: Grade[], arm: Arm): { certainty: Certainty; reasons: string[] } | null {
  const certainty = certaintyFrom(grades, arm)
  const own = GRADE_DOMAINS.flatMap((domain) =>
    grades.filter((grade) => grade.outcome === arm && grade.domain === domain),
  )
  return certainty && { certainty, reasons: own.filter(({ steps, reason }) => steps || reason.trim()).map(footnote) }
}

/** In the author's words. */
export function questionOf(result: Result): NonNullable<Table['preface']> {
  const words = result.run.presented?.questions?.[questionKey(result.group)] ?? {}
  return (Object.keys(QUESTION_FIELDS) as (keyof Question)[]).flatMap((field) => {
    const text = words[field]?.trim()
    return text ? { label: QUESTION_FIELDS[field], text } : []
  })
}

function prefaceOf(result: Result, summary: Summary): Table['preface'] {
  const accuracy = ARMS.map((arm) => ({
    label: ARM_NAMES[arm],
    text:
      percentWithLimits(summary[arm], `${limitsLabel(result)} `) +
      (arm === summary.fixed ? ', at which the curve is read' : '') +
      (poorMark(summary, arm) && ', which is poorly determined'),
  }))
  return [...questionOf(result), ...accuracy]
}

/** Its two outcomes share their participants and, once something is judged, their certainty. */
function armRows({ summary, cohort }: Findings, consequences: Consequence[], arm: Arm, grades: Grade[] | null): Row[] {
  const rating = grades && certaintyOf(grades, arm)
  const shared = [
    `${whole(peopleOf(summary, arm))} (${whole(summary.studiesByArm[arm])})`,
    ...(grades ? [capitalised(rating?.certainty ?? 'not rated')] : []),
  ]
  const [right, wrong] = ARM_OUTCOMES[arm].map((outcome) => [
    `${outcome.name} (${outcome.meaning.toLowerCase()})`,
    ...consequences.map((each) => outcomeText(each, outcome, cohort, summary)),
  ])
  return [
    { cells: [...right, ...shared], footnotes: { [right.length + 1]: rating?.reasons ?? [] } },
    rowOf([...wrong, ...shared.map(() => null)]),
  ]
}

function findingsTable(result: Result, findings: Findings, consequences: Consequence[]): Table {
  const { run, group } = result
  const { summary, cohort } = findings
  const grades = gradesOf(run, group, ratedLabel(summary))
  const ratings = grades.some(({ steps }) => steps !== null) ? grades : null
  const row = (label: string, cellOf: (each: Consequence) => string): string[] => [
    label,
    ...consequences.map(cellOf),
    ...(ratings ? ['', ''] : ['']),
  ]
  const predictive = [
    row('Test positive', (each) => testingPositive(each, cohort, summary)),
    ...(['ppv', 'npv'] as const).map((value) =>
      row(
        `${value === 'ppv' ? 'Positive' : 'Negative'} predictive value`,
        (each) => percentWithLimits(each[value]) + (each[value] ? poorMark(summary) : ''),
      ),
    ),
    row('Number needed to test to find one case', (each) => neededToTest(each, summary)),
  ]
  const isOne = findings.consequences.length === 1
  const own = isOne
    ? ` is that of the ${summary.studies > 1 ? 'studies' : 'study'}, and`
    : ' are the quartiles of those in the studies, and'
  const source = `The prevalence${isOne ? '' : 's'}${run.options.prevalence ? '' : own} ${isOne ? 'is' : 'are'}`

  const notes = [
    `From ${studiesByArm(summary)}. A predictive value is the share of such results that are right. ${source} taken as known. Each number is rounded on its own.`,
    summary.separated.length > 0 &&
      'A predictive value that rests on a sensitivity or specificity of 0% or 100% has no interval, and is not certain.',
  ]
  const built = table(
    `Summary of findings${summary.where}${basisClause(result)}: results for ${whole(cohort)} people tested, with ${limitsName(result)} intervals`,
    [
      ...texts('Result'),
      ...under('Prevalence', numbers(...consequences.map((each) => prevalenceText(each.prevalence)))),
      ...numbers('Participants (studies)'),
      ...(ratings ? texts('Certainty (GRADE)') : []),
    ],
    [...ARMS.flatMap((arm) => armRows(findings, consequences, arm, ratings)), ...predictive],
    notes,
  )
  return { ...built, preface: prefaceOf(result, summary) }
}

export function findingsTables(result: Result, findings: Findings): Table[] {
  return inChunks(findings.consequences, PREVALENCES_IN_A_TABLE).map((chunk) => findingsTable(result, findings, chunk))
}
