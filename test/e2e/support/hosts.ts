/** The built application in each of its two hosts, behind one interface. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { _electron, chromium, expect } from '@playwright/test'
import { findBrowser, findElectron, ROOT } from './installed.ts'

const VIEWPORT = { width: 1280, height: 720 }

export function launchBrowser() {
  return chromium.launch({ executablePath: findBrowser() })
}

function environment(folder) {
  // On Linux the folder leads the path, so that a test can stand in for the system's launcher.
  const path = process.platform === 'linux' && { PATH: folder + delimiter + process.env.PATH }
  return { ...process.env, ...path, DTA_HOME: join(folder, '.dta') }
}

export async function startServed(browser, folder, contextOptions = {}) {
  const server = spawn(process.execPath, [join(ROOT, 'out/node/dta.js'), 'serve', '--no-open'], {
    cwd: folder,
    env: environment(folder),
  })
  let complaints = ''
  server.stderr.on('data', (text) => (complaints += text))
  const exited = once(server, 'exit')
  const [address] = await Promise.race([once(createInterface(server.stdout), 'line'), exited.then(() => [])])
  if (!address) throw new Error(`dta serve did not start. Has \`npm run build\` been run?\n${complaints}`)

  const stopServer = () => (server.kill(), exited)
  const permissions = ['clipboard-read', 'clipboard-write']
  const context = await browser.newContext({
    viewport: VIEWPORT,
    reducedMotion: 'reduce',
    permissions,
    ...contextOptions,
  })
  const page = await context.newPage()
  return {
    page,
    load: () => page.goto(address),
    async choosing(path, action) {
      await action()
      const name = page.getByRole('textbox', { name: /^(File|Folder) name/ })
      await expect(page.getByRole('navigation', { name: 'Places' }).getByRole('button').first()).toBeVisible()
      await name.fill(path)
      await name.press('Enter')
      await expect(name).toBeHidden()
    },
    readClipboard: (type) =>
      page.evaluate(async (type) => (await (await navigator.clipboard.read())[0].getType(type)).text(), type),
    writeClipboard: (text) => page.evaluate((text) => navigator.clipboard.writeText(text), text),
    stopServer,
    async stop() {
      await context.close()
      await stopServer()
    },
  }
}

export async function startElectron(folder) {
  const application = await _electron.launch({
    executablePath: findElectron(),
    args: [ROOT],
    cwd: folder,
    env: environment(folder),
  })
  const page = await application.firstWindow()
  await page.setViewportSize(VIEWPORT)
  await page.emulateMedia({ reducedMotion: 'reduce' })
  return {
    page,
    load: () => page.waitForLoadState(),
    /** Playwright cannot work a native dialog, so the next one is answered in the main process. */
    async choosing(path, action) {
      await application.evaluate(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] })
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: path })
      }, path)
      await action()
    },
    readClipboard: (type) =>
      application.evaluate(
        async ({ clipboard }, type) => (await (await clipboard.read())[0].getType(type)).text(),
        type,
      ),
    writeClipboard: (text) => application.evaluate(({ clipboard }, text) => clipboard.writeText(text), text),
    stop: () => application.close(),
  }
}
