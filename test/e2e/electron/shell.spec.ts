// What only Electron itself shows: native menus and keys, closing, a second launch, the clipboard and the page's confinement.
import { once } from 'node:events'
import { appendFileSync, chmodSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { pathToFileURL } from 'node:url'
import { crc32 } from 'node:zlib'
import { loadImage } from '@napi-rs/canvas'
import { delimited, HEADER, ROWS } from '../support/samples.ts'
import { EXAMPLE, expect, test } from '../support/test.ts'

const onLinux = process.platform === 'linux'
const row = (user, study) => user.main.getByRole('row', { name: study })
const title = (user) => user.host.window.evaluate((window) => window.getTitle())

async function openRows(user, name = 'rows.csv', rows = ROWS) {
  const path = user.write(name, delimited([HEADER, ...rows]))
  await user.host.choosing(path, () => user.host.chooseMenu('File', 'Open Data…'))
  await expect(row(user, rows[0][0])).toBeVisible()
}

const saveProject = (user, name) => user.save(name, () => user.host.chooseMenu('File', 'Save…'))

/** Types 77 over Amber's 20, with no Enter. */
async function halfType(user) {
  await row(user, 'Amber').getByText('20', { exact: true }).click()
  await user.page.keyboard.type('77')
}

test('a RevMan CSV goes by the menus to a saved project and a Word report, which is opened and never lost', async ({
  user,
}) => {
  const { host } = user
  await host.choosing(EXAMPLE, () => host.chooseMenu('File', 'Open Data…'))
  await expect(user.button('Run')).toBeEnabled()
  await host.chooseMenu('Analysis', 'Run')
  await user.button(/^Platelia - cutoff 1.0/).click()
  await expect(user.answer).toContainText('%')
  const [sensitivity] = /\d\d\.\d%/.exec(await user.answer.textContent())
  await saveProject(user, 'Review.dtaproj')
  await expect.poll(() => title(user)).toBe('Review – DTA Companion')

  const exportReport = () =>
    host.choosing(user.path('report'), async () => {
      await host.chooseMenu('File', 'Export Word Report…')
      await user.button('Save report…').click()
    })
  await exportReport()
  await expect(user.page.getByText('Saved report.docx')).toBeVisible()
  expect(user.textOfReport(readFileSync(user.path('report.docx')))).toContain(sensitivity)
  if (onLinux) {
    writeFileSync(user.path('xdg-open'), `#!/bin/sh\necho "$1" > "${user.path('opened')}"; exit 3\n`, { mode: 0o755 })
    await user.button('Open').click()
    await expect(user.dialog).toContainText('no application would open it')
    expect(readFileSync(user.path('opened'), 'utf8').trim()).toBe(user.path('report.docx'))
    await user.button('OK').click()
  }

  appendFileSync(user.path('report.docx'), 'My edit')
  await host.choosing(user.path('report.docx'), () => host.chooseMenu('File', 'Export Word Report…'))
  await user.button('Save report…').click()
  await expect(user.dialog).toContainText('report.docx has been edited')
  await user.button('Keep both').click()
  await expect(user.page.getByText('Saved report.docx')).toBeVisible()
  expect(readFileSync(user.path('report (earlier).docx'), 'latin1')).toMatch(/My edit$/)

  await user.restart()
  await user.host.chooseMenu('File', 'Open Recent', user.path('Review.dtaproj'))
  await user.showResult()
  await expect(user.answer).toContainText(sensitivity)
})

test.describe('a half-typed cell is saved', () => {
  const WAYS = {
    'by closing the window': ({ window }) => window.evaluate((own) => own.close()),
    'by Ctrl+Q': (host) => host.pressShortcut('Q'),
  }
  for (const [way, leave] of Object.entries(WAYS)) {
    test(way, async ({ user }) => {
      test.skip(way.includes('Ctrl') ? !onLinux : process.platform === 'darwin', 'That does not end the program here.')
      await openRows(user)
      await halfType(user)
      await leave(user.host)
      expect((await user.host.exited)[0]).toBe(0)
      await user.restart()
      await user.showData('rows.csv')
      await expect(row(user, /Amber 2001 77 5/)).toBeVisible()
    })
  }

  test('in its own project, by Open Recent', async ({ user }) => {
    await openRows(user, 'a.csv', ROWS.slice(2))
    await saveProject(user, 'A.dtaproj')
    await user.host.chooseMenu('File', 'New Project')
    await openRows(user, 'b.csv')
    await saveProject(user, 'B.dtaproj')
    await halfType(user)
    await user.host.chooseMenu('File', 'Open Recent', user.path('A.dtaproj'))
    await user.showData('a.csv')
    await expect(row(user, 'Cedar')).toBeVisible()
    await expect(row(user, 'Amber')).toHaveCount(0)
    await user.host.chooseMenu('File', 'Open Recent', user.path('B.dtaproj'))
    await user.showData('b.csv')
    await expect(row(user, /Amber 2001 77 5/)).toBeVisible()
  })
})

test('a window whose edit cannot be saved closes only if the user says so', async ({ user }) => {
  const { application, exited } = user.host
  await openRows(user)
  await saveProject(user, 'A.dtaproj')
  await halfType(user)
  chmodSync(user.path('A.dtaproj'), 0o444)
  const quitAnswering = (button) =>
    application.evaluate(
      ({ app, dialog }, button) =>
        new Promise((asked) => {
          dialog.showMessageBox = (_window, { message, buttons }) => {
            asked(message)
            return new Promise((answer) => setTimeout(answer, 200, { response: buttons.indexOf(button) }))
          }
          app.quit()
        }),
      button,
    )
  expect(await quitAnswering('Keep the window open')).toMatch(/not saved/)
  await user.page.waitForTimeout(500)
  expect(await quitAnswering('Close anyway')).toMatch(/not saved/)
  expect((await exited)[0]).toBe(0)
})

test('the Edit menu and its keys work in the grid, and in a text field', async ({ user }) => {
  const { host, page } = user
  await openRows(user)
  await halfType(user)
  await page.keyboard.press('Enter')
  await page.keyboard.type('88\n')
  await host.chooseMenu('Edit', 'Undo')
  await expect(row(user, /Birch 2003 15 2/)).toBeVisible()
  await host.chooseMenu('Edit', 'Redo')
  await expect(row(user, /Birch 2003 88 2/)).toBeVisible()
  if (process.platform !== 'darwin') {
    // Once, though both the grid and the menu know the key.
    await host.pressShortcut('Z')
    await expect(row(user, /Birch 2003 15 2/)).toBeVisible()
  }
  await host.chooseMenu('Edit', 'Select All')
  await expect(row(user, 'Fern').locator('.selected').first()).toBeVisible()
  await host.window.evaluate(({ webContents }) => webContents.copy())
  await expect.poll(() => host.readClipboard('text/plain')).toMatch(/^Study\tTP.*\nAmber 2001\t77\t.*Fern 2012\t55/s)
  await row(user, 'Cedar').getByText('31', { exact: true }).click()
  await host.writeClipboard('32\t18')
  await expect.poll(() => host.readClipboard('text/plain')).toBe('32\t18')
  await expect(row(user, 'Cedar').getByRole('textbox')).toBeFocused()
  await host.window.evaluate(({ webContents }) => webContents.paste())
  await expect(row(user, /Cedar 2007 32 18 3/)).toBeVisible()

  await user.menu('Actions for rows.csv', 'Rename')
  const name = page.getByRole('textbox', { name: 'Name', exact: true })
  await name.press('End')
  await host.chooseMenu('Edit', 'Select All')
  await expect.poll(() => name.evaluate((field) => field.selectionEnd - field.selectionStart)).toBe('rows.csv'.length)
  await page.keyboard.type('x')
  await host.chooseMenu('Edit', 'Undo')
  await expect(name).toHaveValue('rows.csv')
})

test('a second launch hands its file over, asks once, and says when the file is missing', async ({ user }) => {
  const { host, page } = user
  await openRows(user, 'a.csv')
  await saveProject(user, 'My A.dtaproj')
  await host.chooseMenu('File', 'New Project')
  await openRows(user, 'untitled.csv')
  for (const name of ['My A.dtaproj', pathToFileURL(user.path('My A.dtaproj')).href, 'gone.dtaproj'])
    expect(await host.launchAgain(name)).toBe(0)
  await expect(page.getByText('Save your work first?')).toHaveCount(1)
  await user.button('Discard').click()
  await expect(user.dialog).toContainText(user.path('gone.dtaproj'))
  await user.button('OK').click()
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await expect(user.tree).toContainText('a.csv')
  expect(host.application.windows()).toHaveLength(1)
})

test('a figure is copied with its resolution, and a table as a table', async ({ user }) => {
  await user.openExample()
  await user.run()
  await user
    .button(/^Save the figure/)
    .first()
    .click()
  await user.page.getByRole('menuitem', { name: 'Copy to the clipboard' }).click()
  await expect(user.page.getByText('Copied the figure')).toBeVisible()
  const png = await user.host.readBytes('image/png')
  const at = png.indexOf('pHYs')
  expect(at).toBeGreaterThan(0)
  expect([4, 8].map((offset) => Math.round(png.readUInt32BE(at + offset) * 0.0254))).toEqual([300, 300])
  expect(png.readUInt32BE(at + 13)).toBe(crc32(png.subarray(at, at + 13)))
  expect((await loadImage(png)).width).toBeGreaterThan(1000)

  await user.tab('Studies')
  await user.button(/^Copy/, user.main).first().click()
  await expect.poll(() => user.host.readClipboard('text/html')).toMatch(/<table.*Pinel 2003/s)
})

test('the page has no Node, no other file, no other window and no permission but to copy', async ({ user }) => {
  const { page } = user
  user.expectedError = /404|Content Security Policy/
  const found = await page.evaluate(async () => ({
    node: [typeof require, typeof process],
    bridge: Object.keys(globalThis.dta),
    window: open('about:blank'),
    files: await Promise.all(
      ['/index.html', '/../node/worker.js', '/..%2fnode%2fworker.js'].map(async (path) => (await fetch(path)).status),
    ),
    policy: (await fetch('/')).headers.get('content-security-policy'),
    permissions: await Promise.all(
      ['clipboard-write', 'clipboard-read', 'camera'].map(
        async (name) => (await navigator.permissions.query({ name })).state,
      ),
    ),
  }))
  expect(found).toEqual({
    node: ['undefined', 'undefined'],
    bridge: ['send', 'listen', 'pathOf'],
    window: null,
    files: [200, 404, 404],
    policy: expect.stringMatching(/^default-src 'none'; script-src 'self';/),
    permissions: ['granted', 'denied', 'denied'],
  })

  let requests = 0
  const server = createServer((_request, response) => response.end(String(++requests))).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const outcome = await user.host.application.evaluate(
    ({ session }, url) => session.defaultSession.fetch(url).then(() => 'reached', String),
    `http://127.0.0.1:${server.address().port}/`,
  )
  server.close()
  expect([outcome, requests]).toEqual([expect.stringContaining('BLOCKED'), 0])

  const navigation = user.host.window.evaluate(
    ({ webContents }) =>
      new Promise((seen) => {
        webContents.once('will-navigate', (event) => seen(event.defaultPrevented))
        void webContents.executeJavaScript("location.href = '/index.html'")
      }),
  )
  expect(await navigation).toBe(true)
})
