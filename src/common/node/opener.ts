import { join } from 'node:path'

/** Hands things to their own applications. Each rejects if nothing takes it. */
export interface Opener {
  openFile(path: string): Promise<void>
  openAddress(url: string): Promise<void>
}

/** A launcher still running after this long is the application itself. */
const SETTLE_MS = 2000

/** A scheme has two letters or more, so that a Windows drive is not taken for one. */
export function isAddress(target: string): boolean {
  return /^([a-z][a-z\d+.-]+:|revman\.cochrane\.org(\/|$))/i.test(target)
}

function launcher(target: string): [command: string, ...string[]] {
  if (process.platform === 'darwin') return ['/usr/bin/open', target]
  if (process.platform !== 'win32') return ['xdg-open', target]
  // Not `start`, which would pass the name through cmd.exe.
  return [
    join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'rundll32.exe'),
    'url.dll,FileProtocolHandler',
    target,
  ]
}

async function launch(target: string): Promise<void> {
  const { spawn } = await import('node:child_process')
  const [command, ...parameters] = launcher(target)
  const child = spawn(command, parameters, { stdio: 'ignore', detached: true })
  let timer: NodeJS.Timeout | undefined
  await new Promise<void>((resolve, reject) => {
    timer = setTimeout(resolve, SETTLE_MS)
    child.on('error', reject)
    child.on('exit', (code) =>
      code === 0 ? resolve() : reject(new Error(`${command} found nothing to open it with.`)),
    )
  }).finally(() => {
    clearTimeout(timer)
    child.unref()
  })
}

/** The system's own launcher, without a shell. Give it absolute paths, which cannot be taken for flags. */
export const systemOpener: Opener = { openFile: launch, openAddress: launch }
