// The page as it behaves inside Electron, with native menus and dialogs, but in Chromium: its files and its messages go
// through the built main and preload scripts and the stand-in for Electron, and nothing goes over a network.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startMain } from '../support/start-main.ts'
import { NO_BROWSER, ROOT } from './support/installed.ts'
import { showPage } from './support/stand-in-page.ts'
import { EXAMPLE, expect, test } from './support/test.ts'

test('menus, dialogs and a double click drive the page', async ({ host, chromium }, info) => {
  test.skip(host === 'electron', 'Electron itself runs the other journeys.')
  test.skip(!chromium, NO_BROWSER)
  process.env.DTA_HOME = info.outputPath('home')
  const standIn = await startMain(join(ROOT, 'out/node/electron.js'))
  const { seen, electron } = standIn
  const choose = (id) =>
    seen.menu
      .flatMap((menu) => menu.submenu ?? [])
      .find((item) => item.id === id)
      .click()
  const page = await showPage(chromium, standIn)
  const tree = page.getByRole('navigation', { name: 'Data sets, analyses and runs' })
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible()

  seen.answers.push(EXAMPLE)
  choose('open-data')
  await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeEnabled()
  choose('run')
  await page.getByRole('button', { name: /^Platelia - cutoff 1.0/ }).click()
  await expect(page.getByRole('main')).toContainText('75.0%')

  const [report, project] = ['report.docx', 'Review.dtaproj'].map((name) => info.outputPath(name))
  seen.answers.push(report)
  choose('export-report')
  await page.getByRole('button', { name: 'Save report…' }).click()
  await expect(() => expect(readFileSync(report, 'latin1')).toContain('word/document.xml')).toPass({ timeout: 30_000 })
  await expect(page.getByRole('dialog')).toBeHidden()
  seen.answers.push(project)
  choose('save')
  await expect.poll(() => seen.windows[0].state.title).toBe('Review – DTA Companion')

  choose('new-project')
  await expect(page.getByText('Run 1')).toHaveCount(0)
  electron.app.emit('second-instance', {}, [], ROOT, { files: [project] })
  await expect(tree).toContainText('Run 1')

  await page.context().close()
  electron.app.quit()
  await standIn.exited
})
