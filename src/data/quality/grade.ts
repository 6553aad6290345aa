/** GRADE: the author's judgements of how certain the evidence is, and the rating that they add up to. */
import { sum } from '../../engine/maths/statistics.ts'
import type { Arm } from '../../engine/types.ts'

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
const SERIOUSNESS = ['not serious', 'serious', 'very serious', 'extremely serious']
const SUSPICION = ['undetected', 'strongly suspected']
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

/** Null until all five domains are judged. `grades` has at most one for each. */
export function certaintyFrom(grades: readonly Grade[], outcome: Arm): Certainty | null {
  const steps = grades.flatMap((grade) => (grade.outcome === outcome ? (grade.steps ?? []) : []))
  if (steps.length < GRADE_DOMAINS.length) return null
  return CERTAINTIES[Math.min(CERTAINTIES.length - 1, sum(steps))]
}

/** The answers that the author chooses among, by the steps down. */
export function gradeAnswers(domain: GradeDomain): string[] {
  return domain === 'publication bias' ? SUSPICION : SERIOUSNESS.slice(0, domain === 'imprecision' ? 4 : 3)
}

/** A file may take two steps for publication bias, which has no word of its own for that. */
export function gradeAnswer(domain: GradeDomain, steps: number): string {
  const answers = gradeAnswers(domain)
  return answers[Math.min(steps, answers.length - 1)]
}

/** "two steps". */
export function stepsText(steps: number): string {
  return ['no steps', 'one step', 'two steps', 'three steps'][steps]
}
