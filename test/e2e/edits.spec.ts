import { workbook } from '../support/workbooks.ts'
import { runOverview } from './overview.ts'
import { delimited, HEADER, ROWS } from './support/samples.ts'
import { expect, test } from './support/test.ts'

const DATA = delimited([HEADER, ...ROWS])
const cell = (page, row, column) => page.locator(`[data-cell="${row - 1} ${column - 1}"]`)
const expectCell = (page, row, column, text) =>
  expect
    .poll(() => cell(page, row, column).evaluate((own) => own.querySelector('input')?.value ?? own.textContent))
    .toBe(text)

async function type(page, row, column, text) {
  await cell(page, row, column).click()
  await page.keyboard.type(text)
}

/** The same project, in a second tab. */
async function secondTab(user, dataSet) {
  const page = await user.page.context().newPage()
  await page.goto(user.page.url())
  await user.button(dataSet, page.getByRole('navigation')).click()
  await expect(cell(page, 2, 1)).toBeVisible()
  return page
}

test('two tabs follow each other, and a half-typed cell never reaches another project', async ({ user, host }) => {
  test.skip(host === 'electron', 'Electron has one window.')
  const { page } = user
  await user.openData(user.write('a.csv', DATA))
  await user.save('a.dtaproj', () => user.button('Save project…').click())
  await user.menu(/^Project a/, 'New project')
  await user.openData(user.write('b.csv', DATA.replace('Amber', 'Other')))
  await user.save('b.dtaproj', () => user.button('Save project…').click())

  const other = await secondTab(user, 'b.csv')
  await type(page, 2, 2, '21\n')
  await expectCell(other, 2, 2, '21')
  await type(other, 3, 2, '16\n')
  await expectCell(page, 3, 2, '16')
  await expectCell(page, 2, 2, '21')

  await type(page, 4, 2, '99')
  await other.getByRole('button', { name: 'DTA Companion', exact: true }).click()
  await other
    .getByRole('main')
    .getByRole('button', { name: /a\.dtaproj/ })
    .click()
  await expect(page.getByRole('alert')).toContainText('Your latest edits to b.csv are not saved')
  await user.showData('a.csv')
  await expectCell(page, 2, 1, 'Amber 2001')
  await user.checkScreen()
  await user.button('Keep as a new data set').click()
  await expectCell(page, 4, 2, '99')
})

test('a half-typed cell is saved as its tab closes, and an edit that cannot be saved says so', async ({
  user,
  host,
}) => {
  test.skip(host === 'electron', "Electron's closing has its own journey.")
  await user.openData(user.write('data.csv', DATA))
  const other = await secondTab(user, 'data.csv')
  other.on('dialog', (dialog) => dialog.accept())
  await type(other, 2, 2, '21')
  await other.close({ runBeforeUnload: true })
  await expectCell(user.page, 2, 2, '21')

  user.expectedError = /net::ERR_/
  await user.host.stopServer()
  await type(user.page, 3, 2, '16\n')
  await expect(user.page.getByText('Your latest edits to data.csv are not saved')).toBeVisible()
  await user.button('Copy the sheet').click()
  await expect.poll(() => user.host.readClipboard('text/plain')).toContain('\t16\t')
})

test('undo outlasts a run, keeps to its sheet, and says what it undid', async ({ user }) => {
  const { page } = user
  const rows = [HEADER, ...ROWS]
  await user.openData(user.write('data.xlsx', workbook({ CT: rows, MRI: rows })))
  await user.button('CT').click()
  await cell(page, 3, 1).click()
  await user.button('Delete row 3').click()
  await user.run()
  await user.showData('data.xlsx')
  await user.select('Sheet', 'MRI')
  await expect(user.button('Undo')).toBeDisabled()
  await user.select('Sheet', 'CT')
  await user.button('Undo').click()
  await expect(user.main).toContainText('Undid the deletion of row 3.')
  await expectCell(page, 3, 1, ROWS[1][0])
})

test('a cell holds what was typed or pasted, and nothing else', async ({ user }) => {
  const { page } = user
  const paste = async (row, column, text) => {
    await cell(page, row, column).click()
    await user.host.writeClipboard(text)
    await page.keyboard.press('ControlOrMeta+V')
  }
  await user.openData(user.write('data.csv', DATA))
  await cell(page, 3, 2).click()
  await page.keyboard.press('ControlOrMeta+D')
  await page.keyboard.type('5\n')
  await expectCell(page, 3, 2, '5')
  await paste(5, 3, '7\n\n')
  await expectCell(page, 6, 3, '')
  await paste(2, 1, '"Adler" trial\t41')
  await expectCell(page, 2, 1, '"Adler" trial')
  await expectCell(page, 2, 2, '41')
})

test('an unticked study stays out when it is renamed, and when the data are reloaded', async ({ user }) => {
  const tick = (name) => user.page.getByRole('checkbox', { name })
  await user.openData(user.write('data.csv', DATA))
  await user.run()
  await user.button('Change analysis').click()
  await user.tab('Studies')
  await tick('Amber 2001').uncheck()
  await user.tab('Data')
  await type(user.page, 2, 1, 'Amber 2001a\n')
  await user.tab('Studies')
  await expect(tick('Amber 2001a')).not.toBeChecked()

  user.write('data.csv', DATA.replace('Amber 2001', 'Amber 2001b').replace('31', '41'))
  await user.showData('data.csv')
  await user.button('Reload from the file…').click()
  await user.button('Reload and update all').click()
  await user.updated()
  await user.showResult()
  await user.expectRun('Run 2: Without Amber 2001b')
})

test('a judgement is of one test, unless the author says that it holds for all', async ({ user }) => {
  const rows = ['CT', 'MRI'].flatMap((name) => ROWS.map((row) => [...row, name]))
  const judgement = (line) => user.dialog.getByLabel(`${line}, Risk of bias: Index test`)
  await user.openData(user.write('data.csv', delimited([[...HEADER, 'Test'], ...rows])))
  await runOverview(user)
  await user.tab('Studies')
  await user.button('Enter judgements…').first().click()
  await judgement('Amber 2001 (MRI)').selectOption('high')
  await expect(judgement('Amber 2001 (CT)')).toHaveValue('missing')
  const forAll = user.dialog.getByLabel("A judgement holds for all of a study's tests")
  await forAll.check()
  await judgement('Cedar 2007').selectOption('low')
  await forAll.uncheck()
  await expect(judgement('Cedar 2007 (CT)')).toHaveValue('low')
  await user.button('Done').click()
})
