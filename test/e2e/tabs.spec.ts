import { read } from 'xlsx'
import { delimited, HEADER, ROWS } from './support/samples.ts'
import { expect, test } from './support/test.ts'

test('the example opens on the plain answer, and offers the comparison of the guide next', async ({ user }) => {
  await user.openExample()
  await user.run()
  await expect(user.page.getByRole('tab')).toHaveText(['Answer', 'Studies', 'In practice', 'Checks', 'Report'])
  await expect(user.answer).toContainText(
    /Sensitivity75\.0%.*57\.0% to 87\.2%.*A new study 23\.8% to 96\.6%.*Specificity90\.8%/,
  )
  await user.button('What changes its accuracy?').click()
  await user.run()
  await expect(user.difference).toContainText('No level clearly differed from Episode-based')
  await expect(user.answer).toContainText(/^Episode-based3 studiesSensitivity6\d\.\d%95% CrI.*?Specificity9[67]\.\d%/)
  await user.unfold('The comparison in detail')
  await expect(user.main.getByRole('region', { name: 'The comparison in detail' })).toContainText('Patient-based data')
  await user.checkScreen()
})

test("tables sort by a column's numbers and copy as they are shown, and the Report tab saves its files", async ({
  user,
}) => {
  await user.openExample()
  await user.run()
  await user.button(/^Copy the table: Summary accuracy/).click()
  await expect(user.page.getByText('Copied the table')).toBeVisible()
  expect(await user.host.readClipboard('text/html')).toMatch(/<table.*<td[^>]*>All studies<\/td>/)
  expect(await user.host.readClipboard('text/plain')).toContain('All studies\t12\t75.0% (57.0 to 87.2)')

  await user.tab('Studies')
  const first = user.main.getByRole('table').locator('tbody tr').first()
  await user.button('People').click()
  await expect(first).toContainText('Pereira 2005')
  await user.button('People').click()
  await expect(first).toContainText('Pinel 2003')
  await user.button(/^Copy the table/).click()
  await expect.poll(() => user.host.readClipboard('text/plain')).toMatch(/^Study\t.*\nPinel 2003\t807/)

  await user.fold('Report', 'Kept tables')
  await expect(user.main.getByRole('row', { name: /Pinel 2003 17 17/ })).toBeVisible()
  expect(String(await user.save('meta.csv', () => user.button('Save as CSV…').click()))).toContain('Pinel 2003')
  const workbook = await user.save('all.xlsx', () => user.button('Save all as a workbook…').click())
  expect(read(workbook).SheetNames).toContain('_metadas_meta')
  await user.unfold('Text for a paper')
  await expect(user.main).toContainText('Laplace approximation')
  await user.unfold('R script')
  expect(String(await user.save('fit.R', () => user.button('Save the R script…').click()))).toContain('glmer(')
})

test("with few studies the Bayesian fit leads, and each check's line is read without its detail", async ({ user }) => {
  await user.openData(user.write('few.csv', delimited([HEADER, ...ROWS.slice(0, 3)])))
  await user.run()
  await expect(user.answer).toContainText('95% CrI')
  await user.tab('Checks')
  await expect(user.main.getByRole('heading', { level: 2 })).toHaveText([
    /^Heterogeneity.*prediction interval was/,
    /^Robustness.*Not checked yet/,
    /^Model checks.*maximum likelihood fit is on a boundary.*from the Bayesian bivariate model/,
    /^Parameters/,
    /^Check of the priors.*moved by/,
    /^Other fits/,
    /^Chains.*4 chains settled/,
  ])
  await expect(user.main.getByRole('table')).toHaveCount(0)
  await user.unfold('Chains')
  await expect(user.main.getByRole('img').first()).toBeVisible()
  await user.checkScreen()
})
