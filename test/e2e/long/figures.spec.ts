import { runOverview } from '../overview.ts'
import { EXAMPLE, expect, sharedFile, test } from '../support/test.ts'

async function fitCutOffOne(user) {
  await user.openExample()
  await user.run()
}

test("a figure's style outlasts a new run and a restart, and is in every export", async ({ user }) => {
  await fitCutOffOne(user)
  await user.button('Edit the figure: SROC plot').click()
  await user.fill('Title', 'Galactomannan')
  await user.dialog.getByLabel('95% prediction region').uncheck()
  await user.dialog.getByLabel('Study names').check()
  await user.dialog.getByLabel('Greyscale').check()
  await user.fill('Specificity from', '50')
  await user.fill('Width', '10')
  await expect(user.dialog).toContainText('Give 60 to 300.')
  await user.fill('Width', '127')
  await user.select('Resolution', '600 dpi')
  await user.checkScreen()
  await user.button('Copy', user.dialog).click()
  await expect(user.page.getByText('Copied the figure')).toBeVisible()
  const copied = () =>
    user.page.evaluate(
      async () => (await createImageBitmap(await (await navigator.clipboard.read())[0].getType('image/png'))).width,
    )
  expect(Math.abs((await copied()) - 3000)).toBeLessThanOrEqual(1)
  await user.button('Done').click()

  await user.button('Change analysis').click()
  await user.run()
  await user.restart()
  await user.showResult()
  await expect(user.page.getByRole('img', { name: /^Galactomannan. Summary ROC plot/ })).toBeVisible()
  await expect(user.main.locator('figcaption')).not.toContainText('prediction region')
  const png = await user.save('plot.png', () => user.menu('Save the figure: SROC plot', 'PNG picture'))
  expect(Math.abs(png.readUInt32BE(16) - 3000)).toBeLessThanOrEqual(1)
  expect(await user.exportReport('report.docx')).not.toContain('A prediction region shows')

  await user.button('Edit the figure: SROC plot').click()
  await user.button('Reset').click()
  await expect(user.dialog.getByLabel('Width')).toHaveValue('')
  await expect(user.dialog.getByLabel('95% prediction region')).toBeChecked()
})

test('one prevalence, in percent, serves the wizard, the results and the report; so do the ticks', async ({ user }) => {
  await user.openExample()
  await user.settings()
  await user.fill('Prevalences', '10')
  await user.run()
  await user.tab('In practice')
  await expect(user.main).toContainText('at a prevalence of 10%')
  await user.fill('Prevalence in your setting', '5,20')
  await expect(user.main).toContainText('"5,20" can be read in two ways')
  await user.button('5% and 20%').click()
  await expect(user.main.getByRole('columnheader', { name: /%$/ })).toHaveText(['5%', '20%'])
  await user.fold('Checks', 'Robustness')
  await user.page.getByRole('checkbox', { name: 'Pinel 2003' }).uncheck()
  const ticked = user.main.getByRole('row', { name: /^11 ticked/ })
  await expect(ticked).toBeVisible()
  const shown = await ticked.getByRole('cell').allTextContents()

  await user.restart()
  await user.showResult()
  await expect(user.button(/^Run 2/, user.tree)).toBeHidden()
  await user.button('Export report').click()
  const preview = user.page.getByRole('region', { name: 'Preview of the report' })
  await expect(preview).toContainText('Without Pinel 2003')
  await expect(preview).not.toContainText('Starting values')
  await user.dialog.getByLabel('Every table of the MetaDAS macro').check()
  await expect(preview).toContainText('Starting values')
  await user.checkScreen()
  const report = user.textOfReport(await user.save('report.docx', () => user.button('Save report…').click()))
  expect(report).toContain(`Without Pinel 200311${shown.join('')}`)
  expect(report).toContain('Result5%20%')

  await user.button('Change analysis').click()
  await user.settings()
  await expect(user.page.getByRole('textbox', { name: 'Prevalences' })).toHaveValue('5, 20')
})

test('the forest plot sorts, shows a covariate, and keeps its headings in view', async ({ user }) => {
  await user.openData(EXAMPLE)
  await runOverview(user)
  await expect(
    user.page.getByRole('img', { name: /^Summary ROC plot.*cutoff 0.5.*cutoff 1.0.*cutoff 1.5/ }),
  ).toBeVisible()
  await user.menu('Sort', 'Sensitivity')
  await expect(user.main).toContainText('Studies are in order of sensitivity.')
  const forest = user.page.getByRole('img', { name: /^Coupled forest plot/ })
  await forest.evaluate((canvas) => canvas.scrollIntoView({ block: 'end' }))
  const top = async (locator) => (await locator.boundingBox()).y
  const panel = await top(user.page.getByRole('tabpanel'))
  expect(await top(forest)).toBeLessThan(panel - 50)
  expect(await top(user.main.locator('canvas.headings').last())).toBeCloseTo(panel, 0)

  await user.button('Edit the figure: Forest plot').click()
  await user.page.getByRole('combobox', { name: 'Further columns' }).first().press('Enter')
  await user.page.getByRole('option', { name: 'Pat_base' }).click()
  await user.page.keyboard.press('Escape')
  await user.button('Done').click()
  const svg = await user.save('forest.svg', () => user.menu('Save the figure: Forest plot', 'SVG drawing'))
  expect(Number(/viewBox="0 0 (\d+)/.exec(svg)[1])).toBe(640)
})

test('the tests of a real workbook get a common SROC plot and a common forest plot', async ({ user }) => {
  await user.openData(sharedFile('files/cca-D.xls'))
  await user.tab('Question')
  await user.select('Which test?', 'All tests in one overview')
  await user.button('Run').click()
  // Several of its studies count people twice, and each kind of doubt is a question.
  const accept = user.button(/^Analyse (it|them) as/, user.dialog)
  await expect(async () => {
    if (await accept.isVisible()) await accept.click()
    await expect(user.button('Export report')).toBeVisible({ timeout: 500 })
  }).toPass({ intervals: [0], timeout: 120_000 })
  await expect(user.main).toContainText('Summary ROC plot of all the analyses.')
  await expect(user.page.getByRole('img', { name: /^Coupled forest plot/ })).toBeVisible()
  await user.checkScreen()
})
