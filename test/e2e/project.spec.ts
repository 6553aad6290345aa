import { chmodSync, readFileSync } from 'node:fs'
import { expect, test } from './support/test.ts'

test('items are renamed, duplicated, deleted and brought back, and two runs stand side by side', async ({ user }) => {
  await user.openExample()
  await user.run()
  await user.menu('Actions for Worked example', 'Rename')
  await user.fill('Name', 'HSROC')
  await user.page.keyboard.press('Enter')
  await user.menu('Actions for HSROC', 'Duplicate')
  await user.tab('Model')
  await user.page.getByRole('radio', { name: /^Bivariate/ }).check()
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

test('untitled work comes back at the next start, and is not dropped unasked', async ({ user }) => {
  await user.openExample()
  await user.run()
  await user.restart()
  await expect(user.page.getByText('recovered from last time')).toBeVisible()
  await expect(user.answer).toContainText('68.6%')

  await user.menu(/^Project Untitled/, 'New project')
  await user.checkScreen()
  await user.button('Cancel').click()
  await expect(user.answer).toBeVisible()
  await user.menu(/^Project Untitled/, 'New project')
  await user.button('Discard').click()
  await expect(user.tree.getByRole('listitem')).toHaveCount(0)
})

test('a file that is not a project gets a clear message, and stays as it was', async ({ user }) => {
  const path = user.write('notes.dtaproj', 'Not a project at all.')
  await user.host.choosing(path, () => user.button('Open a project').click())
  await expect(user.dialog).toContainText(/notes\.dtaproj is not a/)
  expect(readFileSync(path, 'utf8')).toBe('Not a project at all.')
})

test('a read-only project says so, stays as it was, and can be changed as a copy', async ({ user }) => {
  await user.openExample()
  await user.run()
  const saved = await user.save('mailed.dtaproj', () => user.button('Save project…').click())
  await user.restart()
  chmodSync(user.path('mailed.dtaproj'), 0o444)
  await user.host.choosing(user.path('mailed.dtaproj'), () => user.button('Open a project').click())
  const notice = user.page.getByText('This project is read-only')
  await expect(notice).toBeVisible()
  await expect(user.answer).toContainText('68.6%')
  await user.checkScreen()

  await user.button('Change analysis').click()
  await user.button('Run').click()
  await expect(user.dialog).toContainText('mailed.dtaproj is read-only')
  await user.button('OK').click()
  await user.save('mine.dtaproj', () => user.button('Save a copy…').click())
  await expect(notice).toBeHidden()
  await expect(user.button('Errors 0')).toBeVisible()
  await user.run()
  expect(readFileSync(user.path('mailed.dtaproj'))).toEqual(saved)
})

test('a page whose server has stopped says so, and the work is there at the next start', async ({ user, host }) => {
  test.skip(host === 'electron', "Electron's window closes with its main process.")
  await user.openExample()
  await user.run()
  user.expectedError = /net::ERR_/
  await user.host.stopServer()
  await expect(user.page.getByRole('alert').filter({ hasText: 'DTA Companion has stopped' })).toBeVisible()
  await user.checkScreen()
  await user.button('Export report').click()
  await expect(user.dialog).toContainText('start it again')
  await user.restart()
  await expect(user.answer).toContainText('68.6%')
})
