import { onTestFinished } from 'vitest'
import { connect } from '../../../src/contract/client.ts'
import type { ProjectView } from '../../../src/contract/views.ts'
import { Services } from '../../../src/main/services/services.ts'
import { EditedData } from '../../../src/renderer/sheets/edited-data.ts'
import { scratch } from '../../support/scratch.ts'
import { startWarmThread } from './warm-threads.ts'

/** The real services and built worker behind the real client, with a host that only notes what it is asked to open. */
export async function start(at = scratch()) {
  const opened: string[] = []
  const open = async (target: string) => void opened.push(target)
  const host = { kind: 'browser', startFolder: at(), openFile: open, openAddress: open } as const
  const services = new Services(host, at('.home'), startWarmThread)
  onTestFinished(() => services.close())
  const client = connect({
    send: (name, payload) => services.handle(name, payload),
    listen: (listener) => void services.listen(listener),
    pathOf: () => null,
  })
  let project: ProjectView
  client.on('project', (view) => (project = view))
  const startup = await client.request('app.start')
  const link = { request: client.request, inOrder: (task) => task() }
  /** A data set as the page holds it, to be edited as the grid does. */
  async function grid(id: number) {
    const data = new EditedData(link, project.session, id)
    await data.follow(() => 0)
    return data
  }
  async function edit(id: number, change: (cells: string[][]) => string[][], sheet = 0) {
    const data = await grid(id)
    await data.edit(sheet, change(data.dataSet.value.sheets[sheet].cells))
    if (data.problem.value) throw data.problem.value
  }
  return { at, grid, edit, services, client, request: client.request, opened, startup, project: () => project }
}
