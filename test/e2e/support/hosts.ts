/** The built application in each of its two hosts, behind one interface. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { delimiter, join } from 'node:path'
import { createInterface } from 'node:readline'
import { _electron, chromium, expect } from '@playwright/test'
import { ROUTES } from '../../../src/contract/transport.ts'
import { ELECTRON_FLAGS, findBrowser, findElectron, ROOT } from './installed.ts'

const VIEWPORT = { width: 1280, height: 720 }

export function launchBrowser(args = []) {
  return chromium.launch({ executablePath: findBrowser(), args })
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
  const request = (name, payload) =>
    fetch(new URL(ROUTES.request + new URL(address).search, address), {
      method: 'POST',
      body: JSON.stringify({ name, payload }),
    }).then((response) => response.json())
  const permissions = ['clipboard-read', 'clipboard-write']
  const context = await browser.newContext({
    viewport: VIEWPORT,
    reducedMotion: 'reduce',
    permissions,
    ...contextOptions,
  })
  const page = await context.newPage()
  const read = (type) =>
    page.evaluate(async (type) => (await (await navigator.clipboard.read())[0].getType(type)).text(), type)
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
      // Chromium refuses a read that the end of a copy overtakes.
      read(type).catch(() => read(type)),
    writeClipboard: (text) => page.evaluate((text) => navigator.clipboard.writeText(text), text),
    pressShortcut: (key) => page.keyboard.press(`ControlOrMeta+${key}`),
    stopServer,
    /** Discards the project. False if the server has stopped, or remembers a setting or a recent project. */
    async newProject() {
      if (server.killed) return false
      await Promise.all([page.setViewportSize(VIEWPORT), page.emulateMedia({ colorScheme: null })])
      const { project } = await request('project.new', { discard: true })
      const { result } = await request('app.start')
      return project.recent.length === 0 && result.theme === 'system' && !result.optionNames
    },
    async stop() {
      await context.close()
      await stopServer()
    },
  }
}

/** The packaged application that DTA_APP names, or else this checkout in Electron's runtime. */
function electronCommand() {
  const { DTA_APP } = process.env
  return { executablePath: DTA_APP ?? findElectron(), args: [...ELECTRON_FLAGS, ...(DTA_APP ? [] : [ROOT])] }
}

export async function startElectron(folder) {
  const { executablePath, args } = electronCommand()
  const place = { cwd: folder, env: environment(folder) }
  const application = await _electron.launch({ executablePath, args, ...place })
  const exited = once(application.process(), 'exit')
  const page = await application.firstWindow()
  await page.setViewportSize(VIEWPORT)
  await page.emulateMedia({ reducedMotion: 'reduce' })
  // Left to itself Playwright would answer a page's "Leave?", which in Electron is for the main process to do.
  page.on('dialog', () => {})
  const window = await application.browserWindow(page)
  const readBytes = async (type) =>
    Buffer.from(
      await application.evaluate(async ({ clipboard }, type) => {
        // Electron 44 replaced the clipboard's methods.
        const older = { 'text/plain': 'readText', 'text/html': 'readHTML' }[type]
        const content = clipboard.readBuffer
          ? older
            ? clipboard[older]()
            : clipboard.readBuffer(type)
          : await (await (await clipboard.read())[0].getType(type)).arrayBuffer()
        return Buffer.from(content).toString('base64')
      }, type),
      'base64',
    )
  return {
    page,
    application,
    window,
    exited,
    load: () => page.waitForLoadState(),
    /** Playwright cannot work a native dialog, so the next one is answered in the main process. */
    async choosing(path, action) {
      await application.evaluate(({ dialog }, path) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] })
        dialog.showSaveDialog = async () => ({ canceled: false, filePath: path })
      }, path)
      await action()
    },
    /** Clicks an item of the native menus, by its labels. */
    chooseMenu: (...labels) =>
      application.evaluate(({ BrowserWindow, Menu }, labels) => {
        let item = { submenu: Menu.getApplicationMenu() }
        for (const wanted of labels)
          item = item.submenu.items.find(({ label }) => label.replace(/&(.)/g, '$1') === wanted)
        if (!item.enabled) throw new Error(`${labels} is disabled.`)
        const [window] = BrowserWindow.getAllWindows()
        item.click(undefined, window, window.webContents)
      }, labels),
    /** With Ctrl or Cmd. Playwright's own keys stop at the page, where these go on to the native menus. */
    pressShortcut: (keyCode) =>
      window.evaluate(
        ({ webContents }, key) => {
          for (const type of ['keyDown', 'keyUp']) webContents.sendInputEvent({ type, ...key })
        },
        { keyCode, modifiers: [process.platform === 'darwin' ? 'meta' : 'control'] },
      ),
    /** As a double click on a file does. Resolves with the exit code of the second process. */
    launchAgain: async (...words) =>
      (await once(spawn(executablePath, [...args, ...words], { ...place, stdio: 'ignore' }), 'exit'))[0],
    readBytes,
    readClipboard: async (type) => String(await readBytes(type)),
    writeClipboard: (text) => application.evaluate(({ clipboard }, text) => clipboard.writeText(text), text),
    stop: () => application.close(),
  }
}
