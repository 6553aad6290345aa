import { app, type BrowserWindow, ipcMain, Menu, type WebContents } from 'electron'
import { VERSION } from '../../common/version.ts'
import type { AppEvent } from '../../contract/events.ts'
import { CHANNELS } from '../../contract/transport.ts'
import type { ProjectView } from '../../contract/views.ts'
import { Services } from '../services/services.ts'
import { saveBeforeClosing } from './closing.ts'
import { electronHost } from './host.ts'
import { menuTemplate } from './menu.ts'
import { PageLoader } from './page-loader.ts'
import { isFromPage, lockDownSession } from './security.ts'
import { createWindow, reveal } from './window.ts'

/** Takes the user's place, in the self-test. */
export interface Tester {
  started(page: WebContents): void
  failed(reason: string): void
}

/** Joins the one window to the services. On macOS it outlives the window, and makes another when asked. */
export class Application {
  readonly #services: Services
  readonly #tester?: Tester
  #window: BrowserWindow | null = null
  #loader: PageLoader | null = null
  /** What was asked of a page that had not started yet; null once it has. */
  #waiting: AppEvent[] | null = []
  #menuKey = ''

  constructor(home: string, tester?: Tester) {
    this.#tester = tester
    this.#services = new Services(
      electronHost(() => this.#openWindow()),
      home,
    )
    lockDownSession()
    app.setAboutPanelOptions({
      applicationName: 'DTA Companion',
      applicationVersion: VERSION,
      copyright: 'MIT licence. Independent of Cochrane and of SAS.',
    })
    ipcMain.handle(CHANNELS.request, async (event, name, payload) => {
      if (!isFromPage(event, this.#window)) throw new Error('Only the application’s own page may ask.')
      const reply = await this.#services.handle(name, payload)
      if (name === 'app.start') this.#pageStarted(event.sender)
      return reply
    })
    this.#services.listen((event) => {
      if (event.name === 'project') this.#reflect(event.payload)
      this.#window?.webContents.send(CHANNELS.event, event)
    })
    this.#reflect(this.#services.project)
  }

  /** Brings the window forward, and has the page open these files. */
  show(paths: string[]): void {
    if (this.#window) reveal(this.#window, this.#services.settings)
    const window = this.#openWindow()
    if (window.isMinimized()) window.restore()
    if (window.isVisible()) window.focus()
    for (const path of paths) this.#services.open(path)
  }

  close(): Promise<void> {
    return this.#services.close()
  }

  #openWindow(): BrowserWindow {
    if (this.#window) return this.#window
    const window = createWindow(this.#services.settings)
    saveBeforeClosing(window, () => this.#waiting === null)
    window.on('closed', () => {
      this.#window = null
      this.#pageGone()
    })
    this.#window = window
    const loader = new PageLoader(window, (reason) => {
      this.#pageGone()
      if (this.#tester) return this.#tester.failed(reason)
      reveal(window, this.#services.settings)
      void loader.offerReload(reason)
    })
    this.#loader = loader
    this.#reflect(this.#services.project)
    return window
  }

  #tellPage(event: AppEvent): void {
    const window = this.#openWindow()
    if (this.#waiting) this.#waiting.push(event)
    else window.webContents.send(CHANNELS.event, event)
  }

  /** Commands and files wait for the next page. */
  #pageGone(): void {
    this.#waiting ??= []
    this.#services.pageClosed()
  }

  #pageStarted(page: WebContents): void {
    if (!this.#window) return
    this.#loader?.started()
    reveal(this.#window, this.#services.settings)
    this.#tester?.started(page)
    const waiting = this.#waiting ?? []
    this.#waiting = null
    for (const event of waiting) this.#tellPage(event)
  }

  /** Keeps the title and menus in step with the project. A menu is rebuilt only if it would differ. */
  #reflect({ name, path, readOnly, recent, lastDeleted }: ProjectView): void {
    this.#window?.setTitle(`${name}${readOnly ? ' (read-only)' : ''} – DTA Companion`)
    if (process.platform === 'darwin') this.#window?.setRepresentedFilename(path ?? '')
    const key = JSON.stringify([path, recent, lastDeleted])
    if (key === this.#menuKey) return
    this.#menuKey = key
    if (path !== null && process.platform !== 'linux' && !this.#tester) app.addRecentDocument(path)
    const template = menuTemplate(
      { path, recent, lastDeleted },
      {
        command: (command) => this.#tellPage({ name: 'command', payload: command }),
        edit: (command) =>
          this.#window?.webContents.send(CHANNELS.event, { name: 'edit', payload: command } satisfies AppEvent),
        open: (file) => this.show([file]),
      },
    )
    Menu.setApplicationMenu(Menu.buildFromTemplate(template))
  }
}
