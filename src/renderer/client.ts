import { reactive } from 'vue'
import { type Client, connect } from '../contract/client.ts'
import { otherProject } from '../contract/transport.ts'

/** These wait for the user, or show their own progress. */
const UNTIMED = ['files.choose', 'run.start', 'plan.update', 'plan.table']

const connection = connect()
export const traffic = reactive({ waiting: 0, queued: 0, connected: true })
connection.on('disconnected', () => (traffic.connected = false))
let session = -1
connection.on('project', (view) => (session = view.session))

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

/** Makes requests that are refused once another project has been opened. For work that waits before it asks. */
export function inThisProject(): Client['request'] {
  const own = session
  return async (name, ...payload) => {
    if (session !== own) throw otherProject()
    return client.request(name, ...payload)
  }
}

let lastSave: Promise<unknown> = Promise.resolve()

/** Runs `task` after every earlier one. Requests can overtake each other, and a run must see the last edit. */
export function inOrder<Value>(task: () => Promise<Value>): Promise<Value> {
  traffic.queued++
  const result = lastSave.then(task).finally(() => traffic.queued--)
  lastSave = result.catch(() => undefined)
  return result
}

export function allSaved(): Promise<unknown> {
  return lastSave
}
