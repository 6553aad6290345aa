import { app, type BrowserWindow, type IpcMainInvokeEvent, protocol, session, type WebContents } from 'electron'
import { readPageFile } from '../files/page.ts'

/** A scheme of our own, not file://, so that the page has an origin from which no other file can be read. */
const SCHEME = 'app'
const ORIGIN = `${SCHEME}://dta`
export const PAGE_URL = `${ORIGIN}/`

const COPYING = 'clipboard-sanitized-write'

/**
 * Before Electron is ready. `app.enableSandbox` removes `--no-sandbox`, which the AppImage passes on a Linux that cannot
 * give Chromium its sandbox. The page has no Node either way.
 */
export function enableSandbox(): void {
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox()
}

/** Before Electron is ready. `secure` is what gives the page `navigator.clipboard`. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ])
}

/** The page gets its own files, leave to copy, and nothing else: no network and no other permission. */
export function lockDownSession(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? await readPageFile(new URL(url).pathname) : null
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 })
  })
  const { defaultSession } = session
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === COPYING))
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === COPYING)
  defaultSession.webRequest.onBeforeRequest(
    { urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] },
    (_details, answer) => answer({ cancel: true }),
  )
  // It would fetch its dictionaries from the network.
  defaultSession.setSpellCheckerEnabled(false)
}

/** No navigation, which a dropped file would otherwise cause, and no other window. */
export function lockDownContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
}

export function isFromPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow | null): boolean {
  return sender === window?.webContents && senderFrame?.parent === null && senderFrame.origin === ORIGIN
}
