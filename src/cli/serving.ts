import { resolve } from 'node:path'
import { systemOpener } from '../common/node/opener.ts'
import { startServer } from '../main/serve/server.ts'
import { homeFolder } from '../main/services/home.ts'
import { Services } from '../main/services/services.ts'
import { printError, printLines } from './output.ts'

export async function serveUntilStopped(
  file: string | undefined,
  flags: { port: number; open: boolean },
): Promise<void> {
  const services = new Services({ ...systemOpener, kind: 'browser', startFolder: resolve() }, homeFolder())
  try {
    if (file !== undefined) services.open(resolve(file))
    const server = await startServer(services, flags.port)
    const stopped = new Promise((stop) => ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, stop)))
    printLines([server.url])
    printError('DTA Companion is at this address, for this computer only. Ctrl+C stops it.')
    if (flags.open) {
      systemOpener.openAddress(server.url).catch(() => printError('No browser opened: copy the address into one.'))
    }
    await stopped
    await server.close()
  } finally {
    await services.close()
  }
}
