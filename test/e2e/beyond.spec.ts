import { runOverview } from './overview.ts'
import { delimited, TESTS } from './support/samples.ts'
import { expect, test } from './support/test.ts'

async function fitCutOffOne(user) {
  await user.openExample()
  await user.run()
}

test('a sensitivity analysis moves at once beside the full fit, and is saved as what it showed', async ({ user }) => {
  await fitCutOffOne(user)
  await user.fold('Checks', 'Robustness')
  const row = (name) => user.main.getByRole('row', { name })
  const plot = user.page.getByRole('img', { name: /^Summary ROC plot/ })

  await user.page.getByRole('checkbox', { name: 'Pinel 2003' }).uncheck()
  await expect(row(/^11 ticked/)).not.toContainText('75.0%')
  await expect(row(/^All 12/)).toContainText('75.0% (57.0 to 87.2)')
  await expect(plot).toHaveAccessibleName(/in 11 studies/)

  await user.select('Column', 'Pat_base')
  await user.select('Value', 'Episode-based')
  await expect(plot).toHaveAccessibleName(/in 8 studies/)
  const previewed = await row(/^8 ticked/)
    .getByRole('cell')
    .allTextContents()
  await user.checkScreen()

  await user.button('Stop leaving out pat base "Episode-based"').click()
  await expect(plot).toHaveAccessibleName(/in 11 studies/)
  await user.select('Value', 'Episode-based')
  await user.button('Save as a sensitivity analysis').click()
  await user.button('Save and run').click()
  await expect(user.page.getByRole('heading', { name: /^Without Pinel 2003 and .*Episode-based/ })).toBeVisible()
  await expect(row(`All studies 8 ${previewed.join(' ')}`)).toBeVisible()

  await user.fold('Checks', 'Robustness')
  await user.page.getByRole('checkbox', { name: 'All studies' }).uncheck()
  await expect(user.main).toContainText('no studies left')
  await expect(user.button('Save as a sensitivity analysis')).toBeDisabled()
})

test('ticks and prevalences outlast their screen, and ticks follow only a run that repeats their own', async ({
  user,
}) => {
  await fitCutOffOne(user)
  const pinel = user.page.getByRole('checkbox', { name: 'Pinel 2003' })
  await user.fold('Checks', 'Robustness')
  await pinel.uncheck()
  await user.tab('In practice')
  await user.fill('Prevalence in your setting', '120')
  await expect(user.main).toContainText('not a percentage between 0 and 100')
  await user.fill('Prevalence in your setting', '20')
  const sentence = '200 would have the condition, and the test would find 150 of them and miss 50'
  await expect(user.main).toContainText(sentence)
  await user.button('Change analysis').click()
  await user.run()
  await user.fold('Checks', 'Robustness')
  await expect(pinel).not.toBeChecked()

  await user.button('Run again with these').click()
  await expect(user.main.getByRole('table', { name: /each study left out/ }).getByRole('row')).toHaveCount(13)
  await expect(user.main).toContainText("Deeks' test gave")
  await expect(pinel).toBeChecked()

  await user.showRun(1)
  await user.fold('Checks', 'Robustness')
  await expect(pinel).not.toBeChecked()
  await expect(user.main.getByRole('row', { name: /^11 ticked/ })).toBeVisible()
  await user.tab('In practice')
  await expect(user.main).toContainText(sentence)
})

test("of several tests, RevMan's panel opens on one with parameters, and a sensitivity analysis names those it changes", async ({
  user,
}) => {
  await user.openData(user.write('tests.csv', delimited(TESTS)))
  await runOverview(user)
  await user.fold('Report', 'RevMan')
  await expect(user.button('Studies 6')).toBeVisible()
  await user.select('Test', 'Biopsy')
  await expect(user.main).toContainText(/Biopsy has none.*Choose another test/)

  await user.select('Test', 'CT')
  await user.fold('Checks', 'Robustness')
  await expect(user.main).toContainText('Run 1 · CT')
  await user.page.getByRole('checkbox', { name: 'Birch 2003' }).uncheck()
  await user.button('Save as a sensitivity analysis').click()
  await expect(user.dialog).toContainText('This also leaves 1 study out of MRI:')
  await user.button('Save and run').click()
  await expect(user.page.getByRole('heading', { name: 'Without Birch 2003' })).toBeVisible()

  await user.menu('More', 'Side by side')
  await user.select('Test', 'MRI')
  await expect(user.main).toContainText(/In 5 studies.*In 4 studies/)
  // Likelihoods of different studies cannot be compared.
  await expect(user.main).not.toContainText('-2 log L')
})
