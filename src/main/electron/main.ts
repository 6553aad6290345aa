import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { app, dialog } from 'electron'
import { statOf } from '../../common/node/same-file.ts'
import { makeFolder } from '../../common/node/write.ts'
import { homeFolder } from '../../common/node/home.ts'
import { Application } from './application.ts'
import { enableSandbox, registerScheme } from './security.ts'
import { selfTest } from './self-test.ts'

/** As `appId` in electron-builder.yml, so that Windows ties the window to the installer's shortcut. */
const APP_ID = 'org.dtacompanion.app'
const SELF_TEST = '--self-test'

/**
 * On Windows and Linux, a double click arrives among the arguments, along with flags and perhaps our own folder. A Linux
 * desktop may give it as an address. A file that is missing is passed on, so that the page says so.
 */
function filesInArguments(): string[] {
  return process.argv
    .slice(1)
    .filter((word) => word !== '' && !word.startsWith('-') && !/\.[cm]?js$/.test(word))
    .map((word) => (word.startsWith('file:///') ? fileURLToPath(word) : resolve(word)))
    .filter((path) => !statOf(path)?.isDirectory())
}

function fail(error: unknown): void {
  dialog.showErrorBox('DTA Companion cannot start', error instanceof Error ? error.message : String(error))
  app.exit(1)
}

function start(): void {
  const home = homeFolder()
  makeFolder(home, 0o700)
  app.setPath('userData', home)
  const files = filesInArguments()
  // The files go as data, because the arguments that Electron passes on may be reordered and added to.
  if (!app.requestSingleInstanceLock({ files })) return app.quit()

  if (process.platform === 'win32') app.setAppUserModelId(APP_ID)

  // Not awaited: Electron is not ready until this module has finished loading.
  const ready = app.whenReady().then(() => new Application(home))
  const show = (paths: string[]): void => void ready.then((application) => application.show(paths)).catch(fail)
  show(files)

  app.on('second-instance', (_event, _argv, _folder, data) => show((data as { files?: string[] } | null)?.files ?? []))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    show([path])
  })
  app.on('activate', () => show([]))
  app.on('window-all-closed', () => {
    if (process.platform !== 'darwin') app.quit()
  })
  app.once('will-quit', (event) => {
    event.preventDefault()
    void ready.then((application) => application.close()).finally(() => app.exit(0))
  })
}

function startSelfTest(): void {
  selfTest(process.argv.find((word) => word.startsWith(`${SELF_TEST}=`))?.slice(SELF_TEST.length + 1))
    .catch((error) => {
      console.log(`Self-test failed. ${error.message}`)
      return 1
    })
    .then((code) => app.exit(code))
}

try {
  enableSandbox()
  registerScheme()
  if (process.argv.some((word) => word.split('=')[0] === SELF_TEST)) startSelfTest()
  else start()
} catch (error) {
  fail(error)
}
