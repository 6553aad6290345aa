import { inPlainWords } from '../../analysis/options/plain-words.ts'
import { fixable } from '../../common/input-error.ts'

export type Attempt<Value> = { value: Value; problem: null } | { value: null; problem: string }

/** The result, or what the user has to fix. Any other fault is thrown on. */
export function attempt<Value>(task: () => Value): Attempt<Value> {
  try {
    return { value: task(), problem: null }
  } catch (error) {
    return { value: null, problem: problemOf(error) }
  }
}

export function problemOf(error: unknown): string {
  return inPlainWords(fixable(error).message)
}
