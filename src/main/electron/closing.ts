import { setTimeout as pause } from 'node:timers/promises'
import { app, type BrowserWindow, dialog } from 'electron'
import { BEFORE_CLOSING } from '../../contract/events.ts'

/** A page that hangs must not make the window impossible to close. */
const SAVING_MS = 10_000

async function mayClose(window: BrowserWindow): Promise<boolean> {
  const saving = window.webContents.executeJavaScript(`${BEFORE_CLOSING}()`).catch(() => false)
  if ((await Promise.race([saving, pause(SAVING_MS, false, { ref: false })])) || window.isDestroyed()) return true
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Your last changes are not saved.',
    detail: 'If you close the window now, they are lost.',
    buttons: ['Keep the window open', 'Close anyway'],
    defaultId: 0,
    cancelId: 0,
  })
  return response === 1
}

/** Holds the window open until its page has saved what is half typed. That cancels a quit, so the quit is made again. */
export function saveBeforeClosing(window: BrowserWindow, hasPage: () => boolean): void {
  let state: 'open' | 'saving' | 'free' = 'open'
  let isQuitting = false
  const noteQuit = (): void => void (isQuitting = true)
  app.on('before-quit', noteQuit)
  window.on('closed', () => app.off('before-quit', noteQuit))
  // The page's own guard is for browsers. Here it would refuse without a word.
  window.webContents.on('will-prevent-unload', (event) => event.preventDefault())

  window.on('close', async (event) => {
    if (state === 'free' || !hasPage()) return
    event.preventDefault()
    if (state === 'saving') return
    state = 'saving'
    state = (await mayClose(window)) ? 'free' : 'open'
    if (state === 'open') isQuitting = false
    else if (isQuitting) app.quit()
    else if (!window.isDestroyed()) window.close()
  })
}
