import { readFileSync } from 'node:fs'
import { expect, test } from './support/test.ts'

test('items are renamed, duplicated, deleted and brought back, and two runs stand side by side', async ({ user }) => {
  await user.openExample()
  await user.run()
  await user.menu('Actions for Worked example', 'Rename')
  await user.fill('Name', 'HSROC')
  await user.page.keyboard.press('Enter')
  await user.menu('Actions for HSROC', 'Duplicate')
  await user.settings()
  await user.select('Model', 'Bivariate')
  await user.run()

  await user.menu('More', 'Side by side')
  await expect(user.main.getByRole('row', { name: 'Model HSROC Bivariate' })).toBeVisible()
  await expect(user.answer).toHaveCount(2)
  await expect(user.main.getByText('-2 log L')).toHaveCount(2)
  await user.checkScreen()

  await user.menu('Actions for galactomannan.csv', 'Delete')
  await expect(user.tree.getByRole('listitem')).toHaveCount(0)
  await user.button('Undo').click()
  await expect(user.button(/^Run 1/, user.tree)).toHaveCount(2)
  await expect(user.answer).toHaveCount(2)
})

test('after a stop, the settings and the untitled work come back, and the work is not dropped unasked', async ({
  user,
  host,
}) => {
  const subject = () => user.page.locator('[data-option=subject]')
  await user.page.emulateMedia({ colorScheme: 'light' })
  await user.button('Switch between light and dark').click()
  await user.openExample()
  await expect(subject()).not.toContainText('subject')
  await user.page.getByLabel('Show MetaDAS names').check()
  await expect(subject()).toContainText('subject')
  await user.run()

  // Electron's window closes with its main process.
  if (host === 'browser') {
    user.expectedError = /net::ERR_/
    await user.host.stopServer()
    await expect(user.page.getByRole('alert').filter({ hasText: 'DTA Companion has stopped' })).toBeVisible()
    await user.checkScreen()
    await user.button('Export report').click()
    await expect(user.dialog).toContainText('start it again')
  }
  await user.restart()
  await expect(user.page.getByText('recovered from last time')).toBeVisible()
  await user.showResult()
  await expect(user.answer).toContainText('75.0%')
  await expect(user.page.locator('.v-application')).toHaveClass(/v-theme--dark/)

  await user.menu(/^Project Untitled/, 'New project')
  await user.checkScreen()
  await user.button('Cancel').click()
  await user.button('Change analysis').click()
  await user.tab('Data')
  await expect(subject()).toContainText('subject')
  await user.menu(/^Project Untitled/, 'New project')
  await user.button('Discard').click()
  await expect(user.tree.getByRole('listitem')).toHaveCount(0)
})

test('a file that is not a project gets a clear message, and stays as it was', async ({ user }) => {
  const path = user.write('notes.dtaproj', 'Not a project at all.')
  await user.host.choosing(path, () => user.button('Open a project').click())
  await expect(user.dialog).toContainText(/notes\.dtaproj is not a/)
  expect(readFileSync(path, 'utf8')).toBe('Not a project at all.')
  await user.button('OK').click()
})
