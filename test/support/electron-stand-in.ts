/**
 * As much of the `electron` module as the application uses, checked against electron.d.ts, and strict where Electron's
 * documentation says that a call comes before or after `ready`. It shows that our calls fit together, not that Electron runs.
 */
import assert from 'node:assert/strict'
import { EventEmitter } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { runInNewContext } from 'node:vm'
import type * as Real from 'electron'
import { type Client, connect } from '../../src/contract/client.ts'
import type { Transport } from '../../src/contract/transport.ts'

type Item = Real.MenuItemConstructorOptions

/** An emitter with these members, each of which must match the real one. */
function emitter<Whole>(members: Partial<Whole>): EventEmitter & Whole {
  return Object.assign(new EventEmitter(), members as Whole)
}

/** Emits as Electron does, and says whether the default was prevented. */
export function fire(target: EventEmitter, name: string, ...rest: unknown[]): boolean {
  const event = new Event(name, { cancelable: true })
  target.emit(name, event, ...rest)
  return event.defaultPrevented
}

export function createStandIn({
  isFirstInstance = true,
  /** What comes of each `loadURL`. */
  load = async (window: EventEmitter): Promise<unknown> => setImmediate(() => window.emit('ready-to-show')),
} = {}) {
  const ready = Promise.withResolvers<void>()
  const exited = Promise.withResolvers<number>()
  /** What the application has done, and the answers that it is to get. */
  const seen = {
    isReady: false,
    sandboxed: false,
    userData: '',
    schemes: [] as Real.CustomScheme[],
    windows: [] as BrowserWindow[],
    menu: [] as Item[],
    popups: [] as Item[][],
    recentDocuments: [] as string[],
    errors: [] as string[],
    dialogs: [] as (Real.OpenDialogOptions | Real.SaveDialogOptions)[],
    answers: [] as (string | null)[],
    /** Message boxes that are open. */
    boxes: [] as (Real.MessageBoxOptions & { press(button: string): void })[],
    workArea: { x: 0, y: 0, width: 1280, height: 720 },
  }
  const invokers = new Map<string, Parameters<Real.IpcMain['handle']>[1]>()
  const before = (call: string) => assert(!seen.isReady, `${call} must come before ready`)
  const after = (call: string) => assert(seen.isReady, `${call} must come after ready`)

  class BrowserWindow extends EventEmitter {
    readonly options: Real.BrowserWindowConstructorOptions
    readonly renderer = new EventEmitter()
    readonly webContents = emitter<Real.WebContents>({
      send: (channel, ...rest) => {
        assert(!this.state.destroyed, 'Object has been destroyed')
        this.renderer.emit(channel, { sender: 'ipcRenderer' }, ...structuredClone(rest))
      },
      setWindowOpenHandler: () => {},
      executeJavaScript: async () => true,
    })
    state = { url: '', title: '', visible: false, minimized: false, maximized: false, destroyed: false, loads: 0 }
    bounds: Real.Rectangle

    constructor(options: Real.BrowserWindowConstructorOptions) {
      super()
      after('new BrowserWindow')
      const { x = 0, y = 0, width = 800, height = 600 } = options
      this.options = options
      this.bounds = { x, y, width, height }
      seen.windows.push(this)
      fire(app, 'web-contents-created', this.webContents)
      const set = (change: Partial<typeof this.state>) => void Object.assign(this.state, change)
      Object.assign(this, {
        loadURL: async (url) => {
          set({ url, loads: this.state.loads + 1 })
          await load(this)
        },
        setTitle: (title) => set({ title }),
        setRepresentedFilename: () => assert.equal(process.platform, 'darwin'),
        show: () => set({ visible: true }),
        focus: () => {},
        restore: () => set({ minimized: false }),
        maximize: () => set({ maximized: true }),
        isVisible: () => this.state.visible,
        isMinimized: () => this.state.minimized,
        isMaximized: () => this.state.maximized,
        isDestroyed: () => this.state.destroyed,
        getNormalBounds: () => this.bounds,
      } satisfies Partial<Real.BrowserWindow>)
    }

    close(): void {
      if (fire(this, 'close')) return
      this.state.destroyed = true
      this.emit('closed')
      app.emit('window-all-closed')
    }
  }

  const app: EventEmitter & Real.App = emitter<Real.App>({
    whenReady: () => ready.promise,
    commandLine: { hasSwitch: (name) => process.argv.includes(`--${name}`) } as Real.CommandLine,
    enableSandbox() {
      before('enableSandbox')
      seen.sandboxed = true
    },
    setPath(_name, path) {
      assert(existsSync(path), 'setPath needs a folder that exists')
      seen.userData = path
    },
    getPath: () => tmpdir(),
    requestSingleInstanceLock: () => isFirstInstance,
    setAppUserModelId: () => assert.equal(process.platform, 'win32'),
    setAboutPanelOptions: () => {},
    addRecentDocument: (path) => void seen.recentDocuments.push(path),
    quit() {
      if (fire(app, 'before-quit')) return
      app.removeAllListeners('window-all-closed')
      for (const window of seen.windows) if (!window.state.destroyed) window.close()
      if (seen.windows.every(({ state }) => state.destroyed) && !fire(app, 'will-quit')) exited.resolve(0)
    },
    exit: (code = 0) => exited.resolve(code),
  })

  function answer(options: Real.OpenDialogOptions | Real.SaveDialogOptions | undefined): string | null {
    after('a file dialog')
    assert(options && seen.answers.length > 0, 'a dialog opened that nobody expected')
    seen.dialogs.push(options)
    return seen.answers.shift() ?? null
  }

  function display(): Real.Display {
    after('screen')
    return { workArea: seen.workArea } as Real.Display
  }

  const defaultSession = emitter<Real.Session>({
    setPermissionCheckHandler: () => {},
    setPermissionRequestHandler: () => {},
    setSpellCheckerEnabled: () => {},
    webRequest: { onBeforeRequest: () => {} } as unknown as Real.WebRequest,
  })

  const electron = {
    app,
    BrowserWindow,
    Menu: {
      buildFromTemplate: (template: Item[]) => ({ template, popup: () => seen.popups.push(template) }),
      setApplicationMenu: ({ template }: { template: Item[] }) => void (seen.menu = template),
    },
    dialog: {
      async showOpenDialog(_window: unknown, options?: Real.OpenDialogOptions) {
        const path = answer(options)
        return { canceled: path === null, filePaths: path === null ? [] : [path] }
      },
      async showSaveDialog(_window: unknown, options?: Real.SaveDialogOptions) {
        const path = answer(options)
        return { canceled: path === null, filePath: path ?? '' }
      },
      showMessageBox: (window: unknown, options?: Real.MessageBoxOptions) =>
        new Promise((resolve) => {
          assert((window as BrowserWindow).state.visible, 'nobody would see a box on a hidden window')
          const { buttons = [], cancelId = 0, signal } = options!
          const press = (button: string) => {
            seen.boxes = seen.boxes.filter((box) => box.press !== press)
            resolve({ response: buttons.indexOf(button), checkboxChecked: false })
          }
          seen.boxes.push({ ...options!, press })
          signal?.addEventListener('abort', () => press(buttons[cancelId]))
        }),
      showErrorBox: (title, content) => void seen.errors.push(`${title}: ${content}`),
    } satisfies Partial<Real.Dialog>,
    ipcMain: emitter<Real.IpcMain>({
      handle(channel, listener) {
        assert(!invokers.has(channel), `a second handler for ${channel}`)
        invokers.set(channel, listener)
      },
    }),
    nativeTheme: emitter<Real.NativeTheme>({ themeSource: 'system', shouldUseDarkColors: false }),
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        before('registerSchemesAsPrivileged')
        seen.schemes = schemes
      },
      handle(scheme) {
        after('protocol.handle')
        assert(seen.schemes.some((each) => each.scheme === scheme))
      },
    } satisfies Partial<Real.Protocol>,
    screen: emitter<Real.Screen>({ getPrimaryDisplay: display, getDisplayMatching: display }),
    session: {
      get defaultSession() {
        after('session')
        return defaultSession
      },
    },
  } satisfies Partial<Record<keyof typeof Real, unknown>>

  /** Runs the window's preload script as the sandbox does, as a plain script with only `electron` to require. */
  function loadPage(window = seen.windows.at(-1)!, frame: Partial<Real.WebFrameMain> = {}) {
    const world: Record<string, Transport> = {}
    const { protocol, host } = new URL(window.state.url)
    const senderFrame = { origin: `${protocol}//${host}`, parent: null, ...frame }
    const event = { sender: window.webContents, senderFrame } as unknown as Real.IpcMainInvokeEvent
    const renderer = {
      contextBridge: {
        exposeInMainWorld: (name, api) => void (world[name] = api),
      } satisfies Partial<Real.ContextBridge>,
      ipcRenderer: Object.assign(window.renderer, {
        invoke: async (channel, ...rest) =>
          structuredClone(await invokers.get(channel)!(event, ...structuredClone(rest))),
      } satisfies Partial<Real.IpcRenderer>),
      webUtils: { getPathForFile: () => '' } satisfies Real.WebUtils,
    }
    runInNewContext(readFileSync(window.options.webPreferences!.preload!, 'utf8'), {
      require: (name: string) => (name === 'electron' ? renderer : assert.fail(`the sandbox has no module ${name}`)),
    })
    const client: Client = connect(world.dta)
    return { client }
  }

  async function becomeReady(): Promise<void> {
    seen.isReady = true
    ready.resolve()
    for (let turn = 0; turn < 2; turn++) await new Promise(setImmediate)
  }

  return { electron, seen, becomeReady, loadPage, exited: exited.promise }
}
