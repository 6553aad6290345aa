import { delimited, HEADER, ROWS } from './support/samples.ts'
import { expect, test } from './support/test.ts'

test('the example opens on the plain answer, and offers the comparison of the guide next', async ({ user }) => {
  await user.openExample()
  await user.run()
  await expect(user.page.getByRole('tab')).toHaveText(['Answer', 'Studies', 'In practice', 'Checks', 'Report'])
  await expect(user.answer).toContainText(
    /Sensitivity75\.0%.*59\.1% to 86\.2%.*A new study 23\.8% to 96\.6%.*Specificity90\.8%/,
  )
  await user.button('What changes its accuracy?').click()
  await user.run()
  await expect(user.difference).toContainText('P = 0.375')
  await expect(user.answer).toContainText(/Episode-based.*68\.6%.*97\.1%/)
  await user.unfold('The comparison in detail')
  await expect(user.main).toContainText('6.444')
  await user.checkScreen()
})

test("Studies sorts by a column's numbers, either way, and copies what it shows", async ({ user }) => {
  await user.openExample()
  await user.run()
  await user.tab('Studies')
  const first = user.main.getByRole('table').locator('tbody tr').first()
  await user.button('People').click()
  await expect(first).toContainText('Pereira 2005')
  await user.button('People').click()
  await expect(first).toContainText('Pinel 2003')
  await user.button(/^Copy the table/).click()
  await expect.poll(() => user.host.readClipboard('text/plain')).toMatch(/^Study\t.*\nPinel 2003\t807/)
})

test("with few studies the Bayesian fit leads, and each check's line is read without its detail", async ({ user }) => {
  await user.openData(user.write('few.csv', delimited([HEADER, ...ROWS.slice(0, 3)])))
  await user.run()
  await expect(user.answer).toContainText('95% CrI')
  await user.tab('Checks')
  await expect(user.main.getByRole('heading', { level: 2 })).toHaveText([
    /^Heterogeneity.*prediction interval was/,
    /^Robustness.*Not checked yet/,
    /^Model checks.*maximum likelihood fit is on a boundary.*from the Bayesian fit/,
    /^Parameters/,
    /^Check of the priors.*moved by/,
    /^Chains.*4 chains settled/,
  ])
  await expect(user.main.getByRole('table')).toHaveCount(0)
  await user.unfold('Chains')
  await expect(user.main.getByRole('img').first()).toBeVisible()
  await user.checkScreen()
})
