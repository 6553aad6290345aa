import { readFileSync } from 'node:fs'
import { delimited, HEADER, manyStudies, ROWS, TESTS } from './support/samples.ts'
import { EXAMPLE, expect, test } from './support/test.ts'

test('a dropped file becomes a saved review report in five clicks, though it holds several tests', async ({ user }) => {
  await user.drop('galactomannan.csv', readFileSync(EXAMPLE))
  await user.page.evaluate(() => {
    window.clicks = 0
    addEventListener('pointerdown', () => window.clicks++, true)
  })
  await user.button('Run').click()
  await user.checkScreen()
  await user.button('Platelia - cutoff 1.0 12 studies').click()
  const report = await user.exportReport('report.docx')
  // The test answers the file dialog from the keyboard, where a user would click once more.
  expect((await user.page.evaluate(() => window.clicks)) + 1).toBeLessThanOrEqual(5)
  for (const printed of ['75.0%', 'small-sample', 'Methods', 'References']) expect(report).toContain(printed)
  expect(report).not.toContain('Hessian')
})

test('"How accurate is this test?" gives a point for one threshold, and reads the curve for several', async ({
  user,
}) => {
  await user.openData(user.write('data.csv', delimited([HEADER, ...ROWS])))
  await user.tab('Question')
  await expect(user.card('How accurate is this test?')).toBeChecked()
  await expect(user.card('Which test is better?')).toBeDisabled()
  await expect(user.card('Which test is better?')).toHaveAccessibleName(/Needs a column that names two or more tests/)
  await expect(user.card('What changes its accuracy?')).toBeDisabled()
  await user.checkScreen()
  await user.tab('Check and run')
  await expect(user.main).toContainText('Estimate the accuracy of the test from 6 studies, with the bivariate model.')
  await user.run()
  await expect(user.answer).toContainText(/^Sensitivity81\.7%95% CI.*A new study.*Specificity90\.8%95% CI/)

  await user.button('Change analysis').click()
  await user.card('No, their thresholds differ').check()
  await expect(user.main).toContainText("The studies' specificities run from 73% to 97%")
  await user.checkScreen()
  await user.run()
  await expect(user.main).toContainText('A summary curve was fitted to 6 studies')
  await expect(user.answer).toContainText(/^At 92% specificity.*Specificity92\.0% As chosen/)
})

test('"Which test is better?" leads with the difference, and the direct studies are a click away', async ({ user }) => {
  await user.openData(user.write('tests.csv', delimited(TESTS)))
  await user.ask('Which test is better?')
  await user.tab('Check and run')
  await expect(user.main).toContainText('"Biopsy" has 1 study')
  await user.tab('Question')
  for (const name of [/^Biopsy/, /^MRI/]) await user.page.getByRole('checkbox', { name }).uncheck()
  await expect(user.main).toContainText('Tick two or more tests to compare.')
  await expect(user.button('Run')).toBeDisabled()
  await user.page.getByRole('checkbox', { name: /^MRI/ }).check()
  await expect(user.main).toContainText('5 of the 6 studies gave both tests.')
  await user.checkScreen()
  await user.tab('Check and run')
  await expect(user.main).toContainText(/Compare CT and MRI in 6 studies.* 5 of the studies compared tests directly/)
  await user.run()

  // MRI has three more false negatives and six more false positives in each study.
  await expect(user.difference).toContainText(/MRI minus CT.*Sensitivity−\d.*Specificity−\d.*5 of the 6 studies/)
  await user.checkScreen()
  await user.button('Use only those').click()
  await expect(user.difference).toContainText('Every study compared them directly.')
  await expect(user.page.getByRole('heading', { level: 1 })).toHaveText('Direct comparisons only')

  await user.showResult()
  await user.button('Change analysis').click()
  await user.card('How accurate is this test?').check()
  await user.select('Which test?', 'CT')
  await user.run()
  await expect(user.main).toContainText('In 6 studies (792 participants), summary sensitivity')
})

test('"What changes its accuracy?" waits for its column, and tells a number from categories', async ({ user }) => {
  const rows = ROWS.map((row, at) => [...row, 30 + 4 * at, at === 0 ? 'Home' : 'Ward'])
  await user.openData(user.write('data.csv', delimited([[...HEADER, 'Age', 'Setting'], ...rows])))
  await user.ask('What changes its accuracy?')
  await expect(user.button('Run')).toBeDisabled()
  await user.select('What may change its accuracy?', 'Setting')
  await expect(user.main).toContainText('Home (1 study) and Ward (5 studies)')
  await user.checkScreen()
  await user.tab('Check and run')
  await expect(user.main).toContainText(/changes with Setting, in 6 studies.*"Home" has 1 study/)

  await user.tab('Question')
  await user.select('What may change its accuracy?', 'Age')
  await expect(user.main).toContainText('It is taken as a number')
  await user.run()
  await expect(user.answer.getByText(/^Age = /)).toHaveText(['Age = 35', 'Age = 40', 'Age = 45'])
  await expect(user.answer).not.toContainText('6 studies')
  await expect(user.main.getByRole('img', { name: /against Age/ }).first()).toBeVisible()

  // Without a study, the summaries stay at the same ages.
  await user.fold('Checks', 'Robustness')
  await user.page.getByRole('checkbox', { name: 'Amber 2001' }).uncheck()
  await expect(user.main.getByRole('row', { name: /5 ticked/ })).toHaveCount(3)
  await expect(user.main.getByRole('rowheader', { name: /^Age = / })).toHaveCount(3)
})

test('of very many tests, Run asks which, and none is compared unasked', async ({ user }) => {
  const [header, ...studies] = manyStudies(120)
  const rows = studies.map((row, at) => [...row, `Kit ${at % 20}`])
  await user.openData(user.write('kits.csv', delimited([[...header, 'Test'], ...rows])))
  await user.ask('Which test is better?')
  const ticked = user.main.getByRole('group', { name: 'Tests to compare' }).getByRole('checkbox', { checked: true })
  await expect(ticked).toHaveCount(0)
  await user.button('Tick all').click()
  await expect(ticked).toHaveCount(20)
  await user.card('How accurate is this test?').check()
  await user.host.pressShortcut('Enter')
  await user.fill('Find a test', 'kit 17')
  await expect(user.button(/^Kit/, user.dialog)).toHaveCount(1)
  await user.button(/^Kit 17/).click()
  await expect(user.page.getByRole('heading', { name: 'Kit 17' })).toBeVisible()
  await expect(user.main).toContainText('In 6 studies')
})

test('paired tests get their network, and their comparison can be adjusted', async ({ user }) => {
  await user.button(/^Try paired tests/).click()
  await user.run()
  await expect(user.page.getByRole('heading', { level: 1 })).toContainText('Simulated')
  await expect(user.main.getByRole('img', { name: /network/i })).toBeVisible()
  await user.checkScreen()

  await user.button('Change analysis').click()
  await expect(user.card('Which test is better?')).toBeChecked()
  await user.adjustFor('Setting')
  await user.checkScreen()
  await user.run()
  await expect(user.difference).toContainText('adjusted for Setting')
  await user.expectRun('Run 2: Adjusted for Setting')

  // Curves cannot be adjusted.
  await user.button('Change analysis').click()
  await user.card('No, their thresholds differ').check()
  await user.tab('Check and run')
  await expect(user.main).toContainText('HSROC model, reading')
  await expect(user.main).not.toContainText('adjusting for')
  await expect(user.button('Run')).toBeEnabled()

  await user.settings()
  await user.select('Random effects', 'Shared by all the levels of a study')
  await user.tab('Question')
  await user.card('Yes, or the test has none').check()
  await user.tab('Check and run')
  await expect(user.main).toContainText(/bivariate model.*Random effects: Shared by all the levels of a study/)
})

test('a covariate is adjusted for another column, with their interaction', async ({ user }) => {
  const [header, ...studies] = manyStudies(32)
  const rows = studies.map((row, at) => [...row, at % 3 ? 'Ward' : 'Home', 30 + ((at * 11) % 29)])
  await user.openData(user.write('data.csv', delimited([[...header, 'Setting', 'Age'], ...rows])))
  await user.ask('What changes its accuracy?')
  await user.select('What may change its accuracy?', 'Setting')
  await user.adjustFor('Age')
  await user.page.getByLabel('Let the difference itself depend on them').check()
  await user.run()
  await expect(user.difference).toContainText(/Ward minus Home.*adjusted for Age/)
  await user.fold('Checks', 'Parameters')
  await expect(user.main.getByRole('row', { name: /Setting.*Age/ }).first()).toBeVisible()
  await user.checkScreen()
})
