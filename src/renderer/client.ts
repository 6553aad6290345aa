import { connect } from '../shared/contract/client.ts'
import { InputError } from '../shared/input-error.ts'

export const client = connect()

export function hasCode(error: unknown, code: string): error is InputError {
  return error instanceof InputError && error.code === code
}

let lastSave: Promise<unknown> = Promise.resolve()

/** Runs `task` after every earlier one. Requests can overtake each other, and a run must see the last edit. */
export function inOrder<Value>(task: () => Promise<Value>): Promise<Value> {
  const result = lastSave.then(task)
  lastSave = result.catch(() => undefined)
  return result
}

export function allSaved(): Promise<unknown> {
  return lastSave
}
