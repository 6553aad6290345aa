import { readFileSync } from 'node:fs'
import { OPTION_NAMES } from '../../src/analysis/options/options.ts'
import { struck } from '../../src/data/cells/text.ts'
import { delimited, HEADER, ROWS } from './support/samples.ts'
import { EXAMPLE, expect, test } from './support/test.ts'

test('a bad cell is marked, and fixed in the wizard without touching the file', async ({ user }) => {
  const text = delimited([HEADER, ...ROWS]).replace('31', '3l')
  await user.openData(user.write('data.csv', text))
  await expect(user.main.getByRole('alert').filter({ hasText: 'to fix' })).toContainText(/row 4.*Cedar 2007.*3l/)
  await expect(user.button('Run')).toBeDisabled()
  await expect(await user.pane('Errors')).toContainText('3l')
  await user.checkScreen()

  await user.button('Go to the cell').click()
  await expect(user.page.getByLabel('Row 4, column 2')).toHaveAttribute('aria-invalid', 'true')
  await user.page.keyboard.type('31\n')
  await user.run()
  await expect(user.main).toContainText('In 6 studies (792 participants)')
  expect(readFileSync(user.path('data.csv'), 'utf8')).toBe(text)
})

test('data are pasted with their own order of columns, typed, deleted and restored', async ({ user }) => {
  const { keyboard } = user.page
  await user.button(/^Type or paste data/).click()
  await expect(user.page.getByLabel('Row 2, column 1')).toBeFocused()
  const reordered = [HEADER, ...ROWS.slice(0, 5)].map(([study, tp, fp, fn, tn]) => [study, tn, fn, fp, tp])
  await user.host.writeClipboard(delimited(reordered, '\t'))
  await keyboard.press('ControlOrMeta+V')
  await expect(user.main).toContainText('Ready to run: 5 studies')

  for (let row = 0; row < 5; row++) await keyboard.press('ArrowDown')
  for (const cell of ['Fern 2012', '140', '2', '12', '55']) {
    await keyboard.type(cell)
    await keyboard.press('Tab')
  }
  await expect(user.page.getByLabel('Row 8, column 1')).toBeFocused()
  await keyboard.press('ArrowUp')
  await user.button('Delete row 7').click()
  await expect(user.main).toContainText('Ready to run: 5 studies')
  await user.button('Undo').click()

  await user.tab('Studies')
  await expect(user.main.getByRole('row', { name: 'Fern 2012 55 12 2 140' })).toBeVisible()
  await expect(user.main).toContainText('Ready to run: 6 studies')
})

test('every option has a field, and a wrong value is named beside it', async ({ user }) => {
  const seen = new Set()
  const collect = async () => {
    const names = await user.page.locator('[data-option]').evaluateAll((all) => all.map((each) => each.dataset.option))
    for (const name of names) seen.add(name)
  }
  // Some options have an effect, and so a field, only under a card.
  await user.button(/^Try several thresholds/).click()
  await user.settings()
  await collect()
  await user.ask('What if the reference standard is imperfect?')
  await user.settings()
  await collect()
  await user.button('DTA Companion').click()
  await user.button(/^Try paired tests/).click()
  await user.tab('Question')
  await user.adjustFor('Setting')
  await collect()
  await user.button('DTA Companion').click()
  await user.drop('struck.csv', Buffer.from(delimited([HEADER, ...ROWS]).replace('Amber 2001', struck('Amber 2001'))))
  await expect(user.main).toContainText('struck.csv')
  await user.tab('Studies')
  await collect()
  await user.button('DTA Companion').click()
  await user.openExample()
  await user.unfold('Change how the data are read')
  await collect()
  await user.checkScreen()
  await user.ask('What changes its accuracy?')
  await collect()
  await user.tab('Studies')
  await collect()
  await user.settings()
  await user.select('Intervals', 'Bayesian')
  await user.page.locator('[data-option=lowrisk] input').check()
  await collect()
  await user.checkScreen()
  await user.page.locator('[data-option=lowrisk] input').uncheck()
  await user.select('Intervals', 'Standard, as in MetaDAS')
  await user.select('Kind of covariate', 'A continuous number')
  await expect(user.page.locator('[data-option=cvtype]')).toContainText('Episode-based')
  await collect()
  // Opening a file stands for the first two.
  expect(OPTION_NAMES.filter((name) => !seen.has(name))).toEqual(['dtfile', 'import'])

  await user.select('Kind of covariate', 'Categories')
  await user.fill('Alpha of the confidence intervals', '95')
  await expect(user.page.locator('[data-option=cialpha]')).toContainText('needs a proportion between 0 and 1')
  await expect(user.button('Run')).toBeDisabled()
  await user.fill('Alpha of the confidence intervals', '0.1')
  await user.run()
  await expect(user.answer).toContainText('90% CI')
})

test('a MetaDAS call fills the wizard, and the analysis copies back out', async ({ user }) => {
  await user.button(/^Import a MetaDAS call/).click()
  await user.fill('SAS program', `%metadas(dtfile='${EXAMPLE}', covarite=Pat_base);`)
  await user.button('Read the call').click()
  await expect(user.dialog).toContainText('The nearest is "covariate"')
  await user.checkScreen()

  await user.fill('SAS program', `%MetaDAS(dtfile='${EXAMPLE}', test='Platelia - cutoff 1.0', METHOD=B, predict=Y);`)
  await user.button('Read the call').click()
  await expect(user.dialog).toContainText('The call on line 1')
  await user.checkScreen()
  await user.button('Add 1 analysis').click()
  await user.tab('Check and run')
  await expect(user.main).toContainText('with the bivariate model')
  await user.button('Copy as a %metadas call').click()
  await expect
    .poll(() => user.host.readClipboard('text/plain'))
    .toMatch(/^%metadas\(dtfile=[^]*cutoff 1\.0[^]*method=B/)
  await user.button('Copy as a dta command').click()
  await expect.poll(() => user.host.readClipboard('text/plain')).toMatch(/^dta run .*galactomannan\.csv.* --method B/)
  await user.run()
  await expect(user.answer).toContainText('75.0%')
})
