/** GRADE: the author's judgements of how certain the evidence is, and the rating that they add up to. */
import { InputError } from '../../common/input-error.ts'
import { joined } from '../../common/wording.ts'
import type { Arm } from '../../engine/types.ts'
import { cleanText, isBlankRow, keyOf } from '../cells/text.ts'
import type { DataSet } from '../table.ts'
import { quoted } from '../wording.ts'

export const GRADE_OUTCOMES = ['sensitivity', 'specificity'] as const
export const GRADE_DOMAINS = [
  'risk of bias',
  'indirectness',
  'inconsistency',
  'imprecision',
  'publication bias',
] as const
export type GradeDomain = (typeof GRADE_DOMAINS)[number]

/** By the steps down. */
export const SERIOUSNESS = ['not serious', 'serious', 'very serious']
const CERTAINTIES = ['high', 'moderate', 'low', 'very low'] as const
export type Certainty = (typeof CERTAINTIES)[number]

/** Projects store this: add, never break. */
export interface Grade {
  outcome: Arm
  domain: GradeDomain
  /** Null until it is judged. */
  steps: number | null
  reason: string
  /** The test, group or level that it is about; without one, all. */
  of?: string
}

const HEADERS = {
  outcome: /^outcomes?$/,
  domain: /^domains?$/,
  steps: /^steps?(down)?$/,
  reason: /^reasons?$/,
  of: /^(test|group|level)$/,
}
type Field = keyof typeof HEADERS

/** Null until all five domains are judged. `grades` has at most one for each. */
export function certaintyFrom(grades: readonly Grade[], outcome: Arm): Certainty | null {
  const steps = grades.flatMap((grade) => (grade.outcome === outcome ? (grade.steps ?? []) : []))
  if (steps.length < GRADE_DOMAINS.length) return null
  return CERTAINTIES[
    Math.min(
      CERTAINTIES.length - 1,
      steps.reduce((sum, each) => sum + each, 0),
    )
  ]
}

function toGrade(place: string, cell: (field: Field) => string): Grade {
  const refuse = (field: Field, allowed: readonly string[]): never => {
    const message = `${place}, column "${field}": ${quoted(cell(field))} is not allowed. Write ${joined(allowed, 'or')}.`
    throw new InputError('bad-grade', message)
  }
  const oneOf = <Name extends string>(field: Field, names: readonly Name[]): Name =>
    names.find((name) => keyOf(name) === keyOf(cell(field))) ?? refuse(field, names)
  const steps = (text: string): number => {
    const found = SERIOUSNESS.findIndex((name) => keyOf(name) === keyOf(text))
    return found >= 0 ? found : Number(/^[-−]?([012])([.,]0+)?$/.exec(text)?.[1] ?? refuse('steps', ['0', '1', '2']))
  }
  return {
    outcome: oneOf('outcome', GRADE_OUTCOMES),
    domain: oneOf('domain', GRADE_DOMAINS),
    steps: cell('steps') === '' ? null : steps(cell('steps')),
    reason: cell('reason'),
    ...(cell('of') !== '' && { of: cell('of') }),
  }
}

export function readGrades({ name, sheets }: DataSet): Grade[] {
  const isHeader = (row: string[]): boolean =>
    [HEADERS.outcome, HEADERS.domain, HEADERS.steps].every((pattern) => row.some((cell) => pattern.test(keyOf(cell))))
  const rows = sheets.find(({ cells }) => cells.some(isHeader))?.cells.map((row) => row.map(cleanText))
  if (!rows || rows.slice(rows.findIndex(isHeader) + 1).every(isBlankRow)) {
    throw new InputError(
      'bad-grade',
      `${name} holds no GRADE judgements. It needs the columns outcome, domain, steps and reason.`,
    )
  }
  const first = rows.findIndex(isHeader)
  const seen = new Map<string, number>()
  return rows.flatMap((cells, index) => {
    if (index < first || isHeader(cells) || isBlankRow(cells)) return []
    const place = `${name}, row ${index + 1}`
    const grade = toGrade(
      place,
      (field) => cells[rows[first].findIndex((cell) => HEADERS[field].test(keyOf(cell)))] ?? '',
    )
    const key = [grade.outcome, grade.domain, grade.of?.toLowerCase()].join()
    if (seen.has(key)) {
      throw new InputError(
        'bad-grade',
        `${place} judges ${grade.domain} for ${grade.outcome}, as row ${seen.get(key)} does. Keep one.`,
      )
    }
    seen.set(key, index + 1)
    return grade
  })
}
