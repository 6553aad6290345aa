import { type BrowserWindow, dialog } from 'electron'
import { PAGE_URL } from './security.ts'

/** A page whose script is missing or broken loads without complaint, and never starts. */
const STARTING_SECONDS = 60

/** Loads a window's page, and tells of each way that it can fail: once, until it has started or been loaded again. */
export class PageLoader {
  readonly #window: BrowserWindow
  readonly #onFailure: (reason: string) => void
  #limit?: NodeJS.Timeout
  #isClosing = false
  /** Aborted when a page that we had given up on starts after all. */
  #failure: AbortController | null = null

  constructor(window: BrowserWindow, onFailure: (reason: string) => void) {
    this.#window = window
    this.#onFailure = onFailure
    window.webContents.on('render-process-gone', (_event, { reason }) =>
      this.#fail(`The page's process ended (${reason}).`),
    )
    window.webContents.on('preload-error', (_event, _path, error) =>
      this.#fail(`The page could not be connected (${error.message}).`),
    )
    window.on('close', (event) => {
      if (event.defaultPrevented) return
      this.#isClosing = true
      clearTimeout(this.#limit)
    })
    this.#load()
  }

  started(): void {
    clearTimeout(this.#limit)
    this.#failure?.abort()
    this.#failure = null
  }

  async offerReload(reason: string): Promise<void> {
    const signal = this.#failure?.signal
    const { response } = await dialog.showMessageBox(this.#window, {
      type: 'error',
      message: 'The window is not working.',
      detail: `${reason}\n\nYour work is saved. If reloading does not help, install DTA Companion again.`,
      buttons: ['Reload', 'Close'],
      cancelId: 1,
      signal,
    })
    if (signal?.aborted || this.#window.isDestroyed()) return
    if (response === 0) this.#load()
    else this.#window.close()
  }

  #load(): void {
    this.#failure = null
    const limit = setTimeout(
      () => this.#fail(`The page did not start in ${STARTING_SECONDS} seconds.`),
      STARTING_SECONDS * 1000,
    )
    this.#limit = limit
    this.#window.loadURL(PAGE_URL).catch((error: Error) => {
      // Loading again aborts an earlier load, which is no new failure.
      if (limit === this.#limit) this.#fail(`The page could not be loaded (${error.message}).`)
    })
  }

  #fail(reason: string): void {
    clearTimeout(this.#limit)
    if (this.#failure || this.#isClosing || this.#window.isDestroyed()) return
    this.#failure = new AbortController()
    this.#onFailure(reason)
  }
}
