import { InputError } from '../common/input-error.ts'
import type { AppEvent, EventName, Events } from './events.ts'
import { httpTransport } from './http-transport.ts'
import type { Payload, RequestName } from './requests.ts'
import type { Result } from './results.ts'
import { BRIDGE_NAME, namesProject, type Transport } from './transport.ts'

type Arguments<Name extends RequestName> = Payload<Name> extends undefined ? [] : [payload: Payload<Name>]

/** The page's side of the contract. */
export interface Client {
  /** Rejects with an `InputError`, whose message is for the user. */
  request<Name extends RequestName>(name: Name, ...payload: Arguments<Name>): Promise<Result<Name>>
  /** Returns a function that stops listening. */
  on<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): () => void
  pathOf: Transport['pathOf']
}

function hostTransport(): Transport {
  return (globalThis as { [BRIDGE_NAME]?: Transport })[BRIDGE_NAME] ?? httpTransport()
}

export function connect(transport: Transport = hostTransport()): Client {
  const listeners = new Set<(event: AppEvent) => void>()
  let revision = -1
  let session: number | undefined

  function dispatch(event: AppEvent): void {
    // A project comes both with a reply and as an event, in either order.
    if (event.name === 'project') {
      if (event.payload.revision <= revision) return
      revision = event.payload.revision
      session = event.payload.session
    }
    for (const listener of listeners) listener(event)
  }
  transport.listen(dispatch)

  return {
    async request<Name extends RequestName>(name: Name, ...[payload]: Arguments<Name>) {
      const named = namesProject(name) ? { session, ...payload } : payload
      // Through JSON, because Electron's bridge cannot clone Vue's proxies.
      const reply = await transport.send(name, named && JSON.parse(JSON.stringify(named)))
      if (reply.project) dispatch({ name: 'project', payload: reply.project })
      if ('error' in reply) throw new InputError(reply.error.code, reply.error.message)
      return reply.result as Result<Name>
    },
    on<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void) {
      const filtered = (event: AppEvent): void => {
        if (event.name === name) listener(event.payload as Events[Name])
      }
      listeners.add(filtered)
      return () => void listeners.delete(filtered)
    },
    pathOf: (file) => transport.pathOf(file),
  }
}
