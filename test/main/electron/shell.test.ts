// The built main script, against a stand-in for Electron: Windows, macOS, and failures that cannot be had to order.
// test/e2e/electron has the rest, in Electron itself.
import { readFileSync, writeFileSync } from 'node:fs'
import Sqlite from 'better-sqlite3'
import type { MenuItemConstructorOptions as Item } from 'electron'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createStandIn, fire } from '../../support/electron-stand-in.ts'
import { scratch } from '../../support/scratch.ts'

const MAIN = '../../../out/node/electron.js'

// SQLite picks its binary by the platform, so it loads before a test pretends to be on another.
new Sqlite(':memory:').close()

async function launch({
  home = scratch()('home'),
  platform = 'linux',
  argv = ['.'],
  isFirstInstance = true,
  load = undefined as (() => Promise<unknown>) | undefined,
  early = (() => {}) as (app: NodeJS.EventEmitter) => void,
} = {}) {
  const standIn = createStandIn({ isFirstInstance, load })
  const real = { platform: process.platform, argv: process.argv }
  const pretend = (values: typeof real) =>
    Object.defineProperties(process, { platform: { value: values.platform }, argv: { value: values.argv } })
  const quit = () => (standIn.electron.app.quit(), standIn.exited)
  pretend({ platform: platform as NodeJS.Platform, argv: ['electron', ...argv] })
  onTestFinished(async () => void (await quit(), pretend(real)))
  vi.stubEnv('DTA_HOME', home)
  vi.resetModules()
  vi.doMock('electron', () => standIn.electron)
  await import(MAIN)
  early(standIn.electron.app)
  await standIn.becomeReady()
  return { ...standIn, home, quit, window: standIn.seen.windows[0] }
}

async function launchWithPage(options?: Parameters<typeof launch>[0]) {
  const launched = await launch(options)
  const { client } = launched.loadPage()
  const events: unknown[] = []
  client.on('command', (command) => events.push(command))
  client.on('open', (file) => events.push(file))
  return { ...launched, client, events, startup: await client.request('app.start') }
}

function flatten(menu: Item[]): Item[] {
  return menu.flatMap((item) => [item, ...flatten((item.submenu as Item[]) ?? [])])
}

function click(menu: Item[], wanted: string) {
  const item = flatten(menu).find(({ id, label }) => id === wanted || label === wanted)
  expect(item?.enabled).not.toBe(false)
  ;(item!.click as () => void)()
}

describe('security', () => {
  test('every process is sandboxed', async () => {
    expect((await launch()).seen).toMatchObject({ errors: [], sandboxed: true })
  })

  test('--no-sandbox is left in force, and the page still has no Node', async () => {
    const { seen, window } = await launch({ argv: ['--no-sandbox'] })
    expect(seen.sandboxed).toBe(false)
    expect(window.options.webPreferences).toMatchObject({ sandbox: true, nodeIntegration: false })
  })

  test('only the top frame of our own page is answered', async () => {
    const { loadPage, window } = await launch()
    for (const frame of [{ origin: 'app://other' }, { parent: {} as never }]) {
      await expect(loadPage(window, frame).client.request('app.start')).rejects.toThrow(/own page/)
    }
  })
})

describe('dialogs', () => {
  test('show every file when opening data, and give null when cancelled', async () => {
    const { client, seen } = await launchWithPage()
    seen.answers.push(null, null)
    expect(await client.request('files.choose', { mode: 'open', kind: 'data' })).toBeNull()
    expect(await client.request('files.choose', { mode: 'save', kind: 'project' })).toBeNull()
    expect(seen.dialogs[0].filters?.[0].extensions).toEqual(['*'])
  })

  test('ask again when the added extension would replace a file', async () => {
    const at = scratch()
    writeFileSync(at('report.docx'), 'earlier')
    const { client, seen } = await launchWithPage()
    seen.answers.push(at('report'), null)
    expect(await client.request('files.choose', { mode: 'save', kind: 'docx' })).toBeNull()
    expect(seen.dialogs[1].defaultPath).toBe(at('report.docx'))
  })
})

describe('menus', () => {
  test.each([
    ['darwin', ['appMenu', 'windowMenu', 'close', 'help']],
    ['win32', ['quit', 'about']],
  ])('on %s have the usual items, and no shortcut twice', async (platform, roles) => {
    const { seen, events } = await launchWithPage({ platform })
    const items = flatten(seen.menu)
    expect(items.map((item) => item.role)).toEqual(expect.arrayContaining([...roles, 'copy', 'paste', 'zoomIn']))
    const shortcuts = items.flatMap((item) => item.accelerator ?? [])
    expect(shortcuts).toEqual(expect.arrayContaining(['CmdOrCtrl+N', 'CmdOrCtrl+O', 'CmdOrCtrl+S']))
    expect(items).toContainEqual({ role: 'zoomIn', accelerator: 'CmdOrCtrl+=', visible: false })
    expect(new Set(shortcuts).size).toBe(shortcuts.length)
    for (const id of ['open-data', 'run', 'save']) click(seen.menu, id)
    expect(events).toEqual(['open-data', 'run', 'save-as'])
  })

  test('follow the recent projects and the last deletion', async () => {
    const path = scratch()('CT & MRI.dtaproj')
    const { client, seen, events } = await launchWithPage({ platform: 'win32' })
    const { id } = await client.request('data.create', { name: 'Typed', cells: [] })
    await client.request('project.saveAs', { path })
    await client.request('item.delete', { kind: 'dataSet', id })
    click(seen.menu, path.replace('&', '&&'))
    click(seen.menu, 'Undo Delete of “Typed”')
    expect(events).toEqual([{ path }, 'undo-delete'])
    expect(seen.recentDocuments).toContain(path)
  })

  test('a right click in a field offers paste', async () => {
    const { window, seen } = await launch()
    fire(window.webContents, 'context-menu', { isEditable: false, selectionText: '' })
    fire(window.webContents, 'context-menu', { isEditable: true, selectionText: '' })
    expect(seen.popups).toEqual([expect.arrayContaining([{ role: 'paste' }])])
  })
})

describe('a double click', () => {
  function projectFile() {
    const path = scratch()('review.dtaproj')
    writeFileSync(path, '')
    return path
  }

  test('on Windows arrives in the arguments', async () => {
    const path = projectFile()
    expect((await launchWithPage({ platform: 'win32', argv: ['--updated', '.', path] })).startup.toOpen).toEqual([path])
  })

  test('on macOS can arrive before Electron is ready', async () => {
    const path = projectFile()
    const { startup } = await launchWithPage({
      platform: 'darwin',
      early: (app) => fire(app as never, 'open-file', path),
    })
    expect(startup.toOpen).toEqual([path])
  })
})

describe('closing the window', () => {
  test('quits, and the next start has its size, on a screen that is there, and the untitled work', async () => {
    const first = await launchWithPage()
    await first.client.request('data.create', { name: 'Typed', cells: [] })
    await first.client.request('app.setTheme', { theme: 'dark' })
    first.window.bounds = { x: 3000, y: 50, width: 1000, height: 600 }
    first.window.state.maximized = true
    first.window.close()
    expect(await first.exited).toBe(0)

    const { window, client, electron } = await launchWithPage({ home: first.home })
    expect(window.bounds).toEqual({ x: 280, y: 50, width: 1000, height: 600 })
    expect(window.state.maximized).toBe(true)
    expect(electron.nativeTheme.themeSource).toBe('dark')
    expect((await client.request('data.get', { id: 1 })).name).toBe('Typed')
  })

  test('on macOS by Quit ends the process too, once the page has saved', async () => {
    const { quit } = await launchWithPage({ platform: 'darwin' })
    expect(await quit()).toBe(0)
  })

  test('on macOS leaves the menus, whose commands wait for a new page', async () => {
    const { window, seen, loadPage } = await launchWithPage({ platform: 'darwin' })
    window.close()
    await expect.poll(() => window.state.destroyed).toBe(true)
    click(seen.menu, 'open-project')
    const { client } = loadPage(seen.windows[1])
    const commands: string[] = []
    client.on('command', (command) => commands.push(command))
    await client.request('app.start')
    await expect.poll(() => commands).toEqual(['open-project'])
  })
})

const neverLoads = () => new Promise(() => {})
const failsToLoad = () => Promise.reject(new Error('ERR_FAILED'))
const crash = (window, reason = 'crashed') => fire(window.webContents, 'render-process-gone', { reason })

function useFakeTimeouts() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
}

describe('a page that fails', () => {
  test('to load is explained each time, and closing ends the process', async () => {
    const { seen, window, exited } = await launch({ load: failsToLoad })
    expect(seen.boxes).toMatchObject([{ detail: expect.stringContaining('ERR_FAILED') }])
    seen.boxes[0].press('Reload')
    await expect.poll(() => [window.state.loads, seen.boxes.length]).toEqual([2, 1])
    seen.boxes[0].press('Close')
    expect(await exited).toBe(0)
  })

  test.each([
    ['launch-failed', (window) => crash(window, 'launch-failed')],
    ['clean-exit', (window) => crash(window, 'clean-exit')],
    ['no preload', (window) => fire(window.webContents, 'preload-error', '', new Error('no preload'))],
    ['did not start', () => vi.advanceTimersByTime(60_000)],
  ])('before it is shown (%s) gets a window and one message', async (reason, fail) => {
    useFakeTimeouts()
    const { seen, window } = await launch({ load: neverLoads })
    expect(window.state.visible).toBe(false)
    fail(window)
    crash(window)
    vi.advanceTimersByTime(60_000)
    expect(window.state.visible).toBe(true)
    expect(seen.boxes).toMatchObject([{ detail: expect.stringContaining(reason) }])
  })

  test('as its window closes is no cause for a message', async () => {
    const { seen, window } = await launchWithPage()
    window.close()
    await expect.poll(() => window.state.destroyed).toBe(true)
    crash(window, 'clean-exit')
    expect(seen.boxes).toEqual([])
  })

  test('to show itself is shown by a second start, or when it starts', async () => {
    const { electron, window } = await launch({ load: neverLoads })
    fire(electron.app, 'second-instance', [], '/', { files: [] })
    await expect.poll(() => window.state.visible).toBe(true)
    useFakeTimeouts()
    const started = await launchWithPage({ load: neverLoads })
    expect(started.window.state.visible).toBe(true)
    vi.advanceTimersByTime(60_000)
    expect(started.seen.boxes).toEqual([])
  })

  test('to start in time, and then does, takes the message away', async () => {
    useFakeTimeouts()
    const { seen, window, loadPage } = await launch()
    vi.advanceTimersByTime(60_000)
    expect(seen.boxes).toHaveLength(1)
    await loadPage().client.request('app.start')
    expect(seen.boxes).toEqual([])
    expect(window.state).toMatchObject({ destroyed: false, loads: 1 })
  })

  test('later is reloaded with its work, and with the files and commands that came meanwhile', async () => {
    const { seen, window, client, electron, loadPage, events } = await launchWithPage()
    const { id } = await client.request('data.create', { name: 'Typed', cells: [] })
    crash(window)
    fire(electron.app, 'second-instance', [], '/', { files: ['/review.dtaproj'] })
    click(seen.menu, 'help')
    seen.boxes[0].press('Reload')
    await expect.poll(() => window.state.loads).toBe(2)
    expect(events).toEqual([])
    const { request } = loadPage().client
    expect((await request('app.start')).toOpen).toEqual(['/review.dtaproj'])
    expect(events).toEqual(['help'])
    expect((await request('data.get', { id })).name).toBe('Typed')
  })
})

describe('--self-test', () => {
  function printed() {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {})
    onTestFinished(() => log.mockRestore())
    return () => log.mock.lastCall?.[0]
  }

  test.each([
    ['crashed', ({ window }) => crash(window)],
    ['closed', ({ window }) => window.close()],
    ['told to quit', ({ electron }) => electron.app.quit()],
    ['did not start', () => vi.advanceTimersByTime(60_000)],
    [
      'did not finish',
      async ({ window, loadPage }) => {
        window.webContents.executeJavaScript = (code) => (/Closing/.test(code) ? Promise.resolve(true) : neverLoads())
        await loadPage().client.request('app.start')
        vi.advanceTimersByTime(120_000)
      },
    ],
  ])('fails with no dialog, beside a running copy: %s', async (reason, fail) => {
    const lastLine = printed()
    useFakeTimeouts()
    const launched = await launch({ argv: ['--self-test'], isFirstInstance: false })
    await fail(launched)
    expect(await launched.exited).toBe(1)
    expect(lastLine()).toMatch(new RegExp(`^Self-test failed.*${reason}`))
    expect(launched.seen).toMatchObject({ boxes: [], errors: [] })
  })

  test.each(['review.dtaproj', 'missing/result.txt'])('will not put its result in %s', async (name) => {
    const at = scratch()
    const lastLine = printed()
    writeFileSync(at('review.dtaproj'), 'work')
    expect(await (await launch({ argv: [`--self-test=${at(name)}`] })).exited).toBe(1)
    expect(lastLine()).toContain(at(name))
    expect(readFileSync(at('review.dtaproj'), 'utf8')).toBe('work')
  })
})

test('a home folder that cannot be made is explained', async () => {
  const at = scratch()
  writeFileSync(at('file'), '')
  const { seen, exited } = await launch({ home: at('file', 'home') })
  expect(await exited).toBe(1)
  expect(seen.errors).toEqual([expect.stringMatching(/cannot start/)])
})
