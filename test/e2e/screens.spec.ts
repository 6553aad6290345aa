import { EXAMPLE, expect, test } from './support/test.ts'

test('Help shows the manual with its pictures, and finds a word in it', async ({ user }) => {
  await user.button('Help').click()
  const article = user.dialog.getByRole('article')
  await expect(article.getByRole('heading', { level: 1 })).toHaveText('The worked example')
  await expect
    .poll(() =>
      article
        .getByRole('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0)
  await user.checkScreen()

  await article.getByRole('link', { name: 'RevMan' }).click()
  await expect(article.getByRole('heading', { level: 1 })).toContainText('RevMan')
  await user.fill('Search the manual', 'Pinel 2003')
  await expect(user.dialog.getByRole('navigation').getByRole('button').first()).toHaveText('The worked example')
  await user.button('Close').click()
})

test('the keyboard alone gets from the welcome screen to the forest plot', async ({ user }) => {
  const { keyboard } = user.page
  const tabTo = async (target) => {
    await expect(target).toBeEnabled()
    for (let presses = 0; presses < 40; presses++) {
      if (await target.evaluate((element) => element === document.activeElement)) break
      await keyboard.press('Escape')
      await keyboard.press('Tab')
    }
    await expect(target).toBeFocused()
  }
  await tabTo(user.button(/^Try the example/))
  await keyboard.press('Enter')
  await tabTo(user.button('Run'))
  await keyboard.press('Enter')
  await tabTo(user.page.getByRole('tab', { name: 'Answer' }))
  await keyboard.press('ArrowRight')
  await keyboard.press('Enter')
  await expect(user.page.getByRole('img', { name: /forest plot/i })).toBeVisible()
})

test('the in-page chooser lists a folder, and asks before it replaces a file', async ({ user, host }) => {
  test.skip(host === 'electron', "Electron uses the system's dialogs.")
  user.write('old.dtaproj', 'Precious')
  await user.page.keyboard.press('ControlOrMeta+Shift+O')
  await expect(user.button('old.dtaproj')).toBeVisible()
  await user.fill('File name', 'missing.csv')
  await user.button('Open').click()
  await expect(user.dialog).toContainText('There is no file "missing.csv" here.')
  await user.checkScreen()
  await user.fill('File name', EXAMPLE)
  await user.button('Open').click()

  await user.button('Save project…').click()
  await expect(user.dialog).toContainText('Nothing of this kind is in this folder.')
  await user.fill('File name', user.path('old'))
  await user.button('Save').click()
  await expect(user.dialog).toContainText('"old.dtaproj" is already there')
  await user.button('Cancel', user.dialog).click()
  await expect(user.page.getByRole('dialog')).toHaveCount(1)
  await user.button('Cancel').click()
})
