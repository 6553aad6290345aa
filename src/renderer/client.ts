import { reactive } from 'vue'
import { InputError } from '../common/input-error.ts'
import { type Client, connect } from '../contract/client.ts'

/** These wait for the user, or show their own progress. */
const UNTIMED = ['files.choose', 'run.start']

const connection = connect()
export const traffic = reactive({ waiting: 0, connected: true })
connection.on('disconnected', () => (traffic.connected = false))

export const client: Client = {
  ...connection,
  async request(name, ...payload) {
    const weight = UNTIMED.includes(name) ? 0 : 1
    traffic.waiting += weight
    try {
      const result = await connection.request(name, ...payload)
      traffic.connected = true
      return result
    } finally {
      traffic.waiting -= weight
    }
  },
}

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
