import { EXAMPLE, expect, test } from './support/test.ts'

async function fitCutOffOne(user) {
  await user.openData(EXAMPLE)
  await user.tab('Studies')
  await user.select('Test', 'Platelia - cutoff 1.0')
  await user.run()
}

test('a sensitivity analysis moves at once beside the full fit, and is saved as what it showed', async ({ user }) => {
  await fitCutOffOne(user)
  await user.tab('Robustness')
  const row = (name) => user.main.getByRole('row', { name })
  const plot = user.page.getByRole('img', { name: /^Summary ROC plot/ })

  await user.page.getByRole('checkbox', { name: 'Pinel 2003' }).uncheck()
  await expect(row(/^11 ticked/)).not.toContainText('75.0%')
  await expect(row(/^All 12/)).toContainText('75.0% (59.1 to 86.2)')
  await expect(plot).toHaveAccessibleName(/in 11 studies/)

  await user.select('Column', 'Pat_base')
  await user.select('Value', 'Episode-based')
  await expect(plot).toHaveAccessibleName(/in 8 studies/)
  const previewed = await row(/^8 ticked/)
    .getByRole('cell')
    .allTextContents()
  await user.checkScreen()

  await user.button('Stop leaving out Pat_base=Episode-based').click()
  await expect(plot).toHaveAccessibleName(/in 11 studies/)
  await user.select('Value', 'Episode-based')
  await user.button('Save as a sensitivity analysis').click()
  await user.button('Save and run').click()
  await expect(user.page.getByRole('heading', { name: 'Without Pinel 2003 and Pat_base=Episode-based' })).toBeVisible()
  await expect(row(`All studies 8 ${previewed.join(' ')}`)).toBeVisible()

  await user.tab('Robustness')
  await user.page.getByRole('checkbox', { name: 'All studies' }).uncheck()
  await expect(user.main).toContainText('no studies left')
  await expect(user.button('Save as a sensitivity analysis')).toBeDisabled()
})

test("leave-one-out, Deeks' test, the user's prevalences and the R script are a click away", async ({ user }) => {
  await fitCutOffOne(user)
  await user.tab('Robustness')
  await user.button('Run again with these').click()
  await expect(user.main.getByRole('table', { name: /each study left out/ }).getByRole('row')).toHaveCount(13)
  await expect(user.main).toContainText("Deeks' test gave")

  await user.tab('Consequences')
  await user.fill('Prevalence in your setting', '120')
  await expect(user.main).toContainText('not a percentage between 0 and 100')
  await user.fill('Prevalence in your setting', '20')
  const sentence = '200 would have the condition, and the test would find 150 of them and miss 50'
  await expect(user.main).toContainText(sentence)
  await user.button('Keep as a new run').click()
  await expect(user.button(/^Run 3/, user.tree)).toHaveAttribute('aria-current', 'true')
  await expect(user.main).toContainText(sentence)

  await user.tab('Write-up')
  await expect(user.main).toContainText('Laplace approximation')
  expect(String(await user.save('fit.R', () => user.button('Save the R script…').click()))).toContain('glmer(')
})
