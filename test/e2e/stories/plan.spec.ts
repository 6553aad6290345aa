import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/installed.ts'
import { delimited, TESTS } from '../support/samples.ts'
import { expect, test } from '../support/test.ts'

const MARKERS = join(ROOT, 'test/fixtures/typed/markers.csv')

const results = (user) => user.page.getByRole('table', { name: 'Results' })
const names = (user) => results(user).getByRole('rowheader').getByRole('button')
const line = (user, name) =>
  results(user)
    .getByRole('rowgroup')
    .filter({ has: user.button(name) })
const tick = (user, group, name) =>
  user.page
    .getByRole('group', { name: group })
    .getByRole('checkbox', { name: new RegExp(`^${name}`) })
    .check()
const upToDate = (user, count) =>
  expect(user.main.getByText(`${count} analyses · up to date`)).toBeVisible({ timeout: 180_000 })

test('a plan is built by ticks alone, follows a new study, and is all there after a restart', async ({ user }) => {
  test.setTimeout(240_000)
  const { page } = user
  const back = () => user.button('Back to the table of results').click()
  const rename = async (from, to) => {
    await user.menu(`Actions for ${from}`, 'Rename…')
    await user.fill('Name', to)
    await page.keyboard.press('Enter')
  }
  const add = async () => {
    await user.button('Add an analysis').click()
    await user.tab('Question')
  }
  copyFileSync(MARKERS, user.path('markers.csv'))
  await user.openData(user.path('markers.csv'))
  await user.tab('Studies')
  await tick(user, 'For each', 'Test')
  await tick(user, 'For each', 'Population')
  await user.select('Keep only the commonest value of', 'Threshold')
  await user.button('Run').click()
  await upToDate(user, 5)
  await rename('For each Test and Population', 'At the usual threshold')

  await add()
  await user.select('Which test?', 'Marker A')
  await user.card('No, their thresholds differ').check()
  await page.getByRole('combobox', { name: 'Read the curve at a specificity of' }).first().press('Enter')
  // The median is 80% too. Ticking another and taking it back leaves 80% as the author's own choice.
  await page.getByRole('option', { name: '90%' }).click()
  await page.getByRole('option', { name: '90%' }).click()
  await page.keyboard.press('Escape')
  await user.settings()
  await page.getByRole('checkbox', { name: 'Studies at low risk of bias' }).check()
  await user.run()
  await back()
  await rename('Marker A', 'Marker A, all thresholds')

  await user.menu('Actions for Marker A, all thresholds', 'Add a sensitivity analysis…')
  await user.fill('Name', 'Cohort studies only')
  await page.keyboard.press('Enter')
  await user.select('Keep by', 'Design')
  await tick(user, 'Values of Design to keep', 'Cohort')
  await user.run()
  await back()

  await add()
  await user.ask('Which test is better?')
  await page.getByRole('group', { name: 'Tests to compare' }).getByRole('checkbox', { name: 'Marker C' }).uncheck()
  await user.card('Yes, or the test has none').check()
  await user.tab('Studies')
  await user.select('Keep by', 'Population')
  await tick(user, 'Values of Population to keep', 'Adults')
  await user.run()
  await back()
  await upToDate(user, 9)
  await names(user).last().press('F2')
  await user.fill('Name', 'A against B in adults')
  await page.keyboard.press('Enter')
  await expect(names(user).last()).toHaveText('A against B in adults')

  // The spreadsheet that states the same plan gives the same table.
  const byTicks = await results(user).innerText()
  await user.host.choosing(join(ROOT, 'test/fixtures/typed/markers-plan.csv'), () => user.menu('More', 'Open a plan'))
  await expect(user.main.getByText('numbers moved in none')).toBeVisible({ timeout: 120_000 })
  await upToDate(user, 9)
  expect(await results(user).innerText()).toBe(byTicks)

  const study = 'Zeta 2030,Marker B,Adults,1.5 U/mL,Cohort,Hospital,20,30,25,100,Low,Low,Low,Low\n'
  user.write('markers.csv', readFileSync(MARKERS, 'utf8') + study)
  await user.menu('Actions for markers.csv', 'Reload from the file…')
  await user.button('Reload').click()
  await expect(user.main.getByText('9 analyses · 2 out of date')).toBeVisible()
  await user.button('Update all').click()
  await expect(user.main.getByText('Refitted 2 analyses, and numbers moved in 2.')).toBeVisible({ timeout: 120_000 })
  await expect(line(user, 'At the usual threshold: Marker B, Adults')).toContainText(/was \d+\.\d% \(/)
  await user.checkScreen()
  await user.button('Dismiss').click()

  const updated = await results(user).innerText()
  await user.save('review.dtaproj', () => user.button('Save project…').click())
  await user.restart()
  await user.button(/^review/).click()
  await upToDate(user, 9)
  expect(await results(user).innerText()).toBe(updated)
  await user.button('Low risk of bias').click()
  await expect(user.main.getByRole('row', { name: /low risk/i }).first()).toBeVisible()
  await back()
  await user.button('Cohort studies only').click()
  await expect(user.main.getByText('Sensitivity analysis of “Marker A, all thresholds”')).toBeVisible()
})

test('rows are arranged and deleted, a doubt leads to its question, and the direct comparison stands beside the whole', async ({
  user,
}) => {
  const { page } = user
  const twice = 'Dahl 2008,Marker C,Adults,7 U/mL,Cohort,Hospital,60,15,30,206,Low,Unclear,Low,Low\n'
  await user.openData(user.write('markers.csv', readFileSync(MARKERS, 'utf8') + twice))
  await user.button('Table of results').click()
  const plan =
    'Analysis,only,covariate,method,limits\nC,Test=Marker C,,b,standard\nA and B,Test=Marker A|Marker B,Test,b,standard\n'
  await user.host.choosing(user.write('plan.csv', plan), () => user.menu('More', 'Open a plan'))
  await expect(line(user, 'A and B')).toContainText('Marker B minus Marker A')
  await user.button('Answer a question').click()
  await expect(user.dialog).toContainText('Dahl 2008')
  await page.keyboard.press('Escape')

  await user.button('A and B').click()
  await user.button(/^Use only/).click()
  await expect(page.getByRole('heading', { name: 'Direct comparisons only' })).toBeVisible()
  await user.button('Back to the table of results').click()
  await expect(names(user)).toHaveText(['C', 'A and B', 'Direct comparisons only'])

  await user.button('A and B').press('Alt+ArrowUp')
  await expect(names(user)).toHaveText(['A and B', 'Direct comparisons only', 'C'])
  await expect(user.button('A and B')).toBeFocused()
  await user.menu('Actions for C', 'Put under a heading…')
  await user.fill('Heading', 'Other markers')
  await page.keyboard.press('Enter')
  await expect(results(user).getByRole('heading')).toHaveText(['Other markers'])
  await line(user, 'A and B').dragTo(line(user, 'C'))
  await expect(names(user)).toHaveText(['C', 'A and B', 'Direct comparisons only'])
  await user.menu('Actions for A and B', 'Delete')
  await expect(names(user)).toHaveText(['C'])
  await user.button('Undo').click()
  await expect(names(user)).toHaveCount(3)
})

test('each test on its own gets a row in the table of results', async ({ user }) => {
  await user.openData(user.write('tests.csv', delimited(TESTS)))
  await user.button('Run').click()
  await user.button('Analyse each test on its own').click()
  await upToDate(user, 3)
  await expect(names(user)).toHaveText(['For each Test', 'Biopsy', 'CT', 'MRI'])

  await user.button('Add an analysis').click()
  await user.tab('Question')
  await user.select('Which test?', 'Each test on its own')
  await user.button('Run').click()
  await upToDate(user, 6)
})
