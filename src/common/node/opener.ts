import { once } from 'node:events'
import { setTimeout as pause } from 'node:timers/promises'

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

/** `open` resolves whether or not an application is found: only its launcher's exit code tells. */
async function launch(target: string): Promise<void> {
  const { default: open } = await import('open')
  const launcher = await open(target)
  if (launcher.exitCode === null) {
    launcher.ref()
    await Promise.race([once(launcher, 'exit'), pause(SETTLE_MS, null, { ref: false })]).finally(() => launcher.unref())
  }
  if (launcher.exitCode) throw new Error('Nothing was found to open it with.')
}

/** Give it absolute paths, which cannot be taken for flags. */
export const systemOpener: Opener = { openFile: launch, openAddress: launch }
