import { onTestFinished } from 'vitest'
import { connect } from '../../../src/contract/client.ts'
import type { ProjectView } from '../../../src/contract/views.ts'
import { Services } from '../../../src/main/services/services.ts'
import { scratch } from '../../support/scratch.ts'

/** The real services and built worker behind the real client, with a host that only notes what it is asked to open. */
export async function start(at = scratch()) {
  const opened: string[] = []
  const open = async (target: string) => void opened.push(target)
  const services = new Services({ kind: 'browser', startFolder: at(), openFile: open, openAddress: open }, at('.home'))
  onTestFinished(() => services.close())
  const client = connect({
    send: (name, payload) => services.handle(name, payload),
    listen: (listener) => void services.listen(listener),
    pathOf: () => null,
  })
  let project: ProjectView
  client.on('project', (view) => (project = view))
  const startup = await client.request('app.start')
  return { at, services, client, request: client.request, opened, startup, project: () => project }
}
