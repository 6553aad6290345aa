import { rmSync } from 'node:fs'
import { mkdtemp, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { systemOpener } from '../common/node/opener.ts'
import { startServer } from '../main/serve/server.ts'
import { homeFolder } from '../common/node/home.ts'
import { Services } from '../main/services/services.ts'
import { printError, printLines } from './output.ts'

/**
 * Other users can read a browser's command line, so the address and its token go in a page that only this user can read,
 * and that sends the browser on.
 */
async function openInBrowser(url: string): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'dta-serve-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  const page = join(folder, 'open.html')
  const html = `<!doctype html><meta http-equiv="refresh" content="0; url=${url}"><a href="${url}">Open DTA Companion</a>`
  await writeFile(page, html, { mode: 0o600 })
  await systemOpener.openFile(page)
}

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
    printError(
      'DTA Companion is at this address, for this computer only. If it does not open, copy it into a browser. Ctrl+C stops it.',
    )
    if (flags.open) openInBrowser(server.url).catch(() => printError('No browser opened: copy the address into one.'))
    await stopped
    await server.close()
  } finally {
    await services.close()
  }
}
