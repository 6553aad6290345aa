import { ACCURACY } from './accuracy.ts'
import { BEST_THRESHOLD } from './best-threshold.ts'
import { BETTER_TEST } from './better-test.ts'
import { COVARIATE } from './covariate.ts'
import { IMPERFECT_REFERENCE } from './imperfect-reference.ts'
import type { Asked, Question } from './question.ts'

/** Every card, in the order shown. */
export const QUESTIONS: Question[] = [ACCURACY, BETTER_TEST, COVARIATE, BEST_THRESHOLD, IMPERFECT_REFERENCE]

/** The card that the options ask. Where they ask nothing in particular, the one that the user has begun to answer. */
export function questionOf(asked: Asked, chosenId: string | null): Question {
  const implied = QUESTIONS.findLast((question) => question.isAsked(asked)) ?? ACCURACY
  const chosen = QUESTIONS.find(({ id }) => id === chosenId)
  return implied === ACCURACY && chosen && !chosen.needs?.(asked) ? chosen : implied
}
