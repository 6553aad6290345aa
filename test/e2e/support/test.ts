import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { launchBrowser, startElectron, startServed } from './hosts.ts'
import { findBrowser, findElectron, NO_BROWSER, NO_ELECTRON, ROOT } from './installed.ts'
import { User } from './user.ts'

export { expect }
export const EXAMPLE = join(ROOT, 'resources/example/galactomannan.csv')

/** Each test has its own folder, settings and running application. */
export const test = base.extend({
  host: ['browser', { option: true, scope: 'worker' }],

  chromium: [
    async ({ host }, use) => {
      const browser = host === 'browser' && findBrowser() ? await launchBrowser() : null
      await use(browser)
      await browser?.close()
    },
    { scope: 'worker' },
  ],

  async user({ host, chromium }, use, info) {
    if (host === 'browser') info.skip(!chromium, NO_BROWSER)
    else expect(findElectron(), NO_ELECTRON).toBeDefined()
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'dta-e2e-')))
    const user = new User(() => (chromium ? startServed(chromium, folder) : startElectron(folder)), folder)
    await user.arrive()
    await use(user)
    if (info.status !== info.expectedStatus)
      await user.page.screenshot({ path: info.outputPath('failure.png') }).catch(() => {})
    const faults = [...user.faults]
    await user.host.stop()
    rmSync(folder, { recursive: true, maxRetries: 5 })
    expect(faults).toEqual([])
  },
})

/** A file of other people's, which is not part of this repository. Without it the test is skipped. */
export function sharedFile(name) {
  const path = join(ROOT, '../shared/data', name)
  test.skip(!existsSync(path), `../shared/data/${name} is not here.`)
  return path
}
