import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { launchBrowser, startElectron, startServed } from './hosts.ts'
import { findBrowser, findElectron, NO_BROWSER, NO_ELECTRON, ROOT } from './installed.ts'
import { User } from './user.ts'

export { expect }
export const EXAMPLE = join(ROOT, 'resources/example/galactomannan.csv')

/** A journey is over before the optimising compilers repay their time, and a GPU would only be emulated. */
const QUICK_START = ['--js-flags=--no-maglev --no-turbofan --no-flush-bytecode', '--disable-gpu']

async function dismiss(user) {
  await user.host.stop()
  rmSync(user.folder, { recursive: true, maxRetries: 5 })
}

/**
 * Each test starts at the welcome screen, with an empty project, an empty folder and no settings. Starting the
 * application costs more than most journeys, so one that can be brought back to that state serves the next test too.
 */
export const test = base.extend({
  host: ['browser', { option: true, scope: 'worker' }],

  chromium: [
    async ({ host }, use) => {
      const browser = host === 'browser' && findBrowser() ? await launchBrowser(QUICK_START) : null
      await use(browser)
      await browser?.close()
    },
    { scope: 'worker' },
  ],

  /** Holds the user, if any, whom the last test left ready for the next. */
  waiting: [
    async ({ chromium }, use) => {
      const users = []
      await use(users)
      if (chromium) await Promise.all(users.map(dismiss))
    },
    { scope: 'worker' },
  ],

  async user({ host, chromium, waiting }, use, info) {
    if (host === 'browser') info.skip(!chromium, NO_BROWSER)
    else expect(findElectron(), NO_ELECTRON).toBeDefined()
    let user = waiting.pop()
    if (!user) {
      const folder = realpathSync(mkdtempSync(join(tmpdir(), 'dta-e2e-')))
      user = new User(() => (chromium ? startServed(chromium, folder) : startElectron(folder)), folder)
      await user.arrive()
    }
    await use(user)
    const hasFailed = info.status !== info.expectedStatus
    if (hasFailed) await user.page.screenshot({ path: info.outputPath('failure.png') }).catch(() => {})
    const isReady = chromium && !hasFailed && (await user.startAfresh())
    const faults = user.faults.splice(0)
    if (isReady) waiting.push(user)
    else await dismiss(user)
    expect(faults).toEqual([])
  },
})

/** A file of other people's, which is not part of this repository. Without it the test is skipped. */
export function sharedFile(name) {
  const path = join(ROOT, '../shared/data', name)
  test.skip(!existsSync(path), `../shared/data/${name} is not here.`)
  return path
}
