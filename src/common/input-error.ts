/** A fault that the user can fix. Its message names the place and the cure, and is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = 'InputError'
  readonly code: string

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options)
    this.code = code
  }
}

export function hasCode(error: unknown, ...codes: string[]): error is InputError {
  return error instanceof InputError && codes.includes(error.code)
}

/** The result of `work`, or the fault that the user can fix. */
export function orFault<Value>(work: () => Value): Value | InputError {
  try {
    return work()
  } catch (error) {
    return fixable(error)
  }
}

/** What has been caught, if the user can fix it. Any other fault is thrown on. */
export function fixable(error: unknown): InputError {
  if (error instanceof InputError) return error
  throw error
}
