import { readFileSync, writeFileSync } from 'node:fs'
import { utils, write } from 'xlsx'
import { runOverview } from './overview.ts'
import { delimited, HEADER, REVIEW, ROWS } from './support/samples.ts'
import { expect, sharedFile, test } from './support/test.ts'

test('a workbook with two sheets of counts asks which, and says what it assumed', async ({ user }) => {
  const book = utils.book_new()
  utils.book_append_sheet(book, utils.aoa_to_sheet([HEADER, ...ROWS.slice(0, 3)]), 'Children')
  utils.book_append_sheet(book, utils.aoa_to_sheet([['Extracted in March'], [], HEADER, ...ROWS]), 'Adults')
  await user.openData(user.write('data.xlsx', write(book, { type: 'buffer', bookType: 'xlsx' })))
  await expect(user.main).toContainText('Your answer is needed')
  await expect(user.button('Run')).toBeDisabled()
  await user.checkScreen()

  await user.button(/Adults/).click()
  await expect(user.main).toContainText(/What was assumed.*"Adults"/)
  await user.run()
  await expect(user.main).toContainText('In 6 studies (792 participants)')
})

async function nameCounts(user, columns) {
  await expect(user.main).toContainText('the order is never guessed')
  for (const [label, column] of Object.entries(columns)) {
    await expect(user.button('Run')).toBeDisabled()
    await user.select(label, `Column ${column}`)
  }
}

test('the order of the counts in a headerless file is asked for', async ({ user }) => {
  await user.openData(user.write('export', delimited(ROWS.map(([, tp, fp, fn, tn]) => [tn, tp, fn, fp]))))
  await nameCounts(user, { 'True positives': 2, 'False positives': 4, 'False negatives': 3, 'True negatives': 1 })
  await user.tab('Studies')
  await expect(user.main.getByRole('row', { name: /20 5 4 60$/ })).toBeVisible()
  await expect(user.main).toContainText('Ready to run: 6 studies')
})

test('a dropped file opens, and can be read again in another encoding', async ({ user }) => {
  // In windows-1250, byte F8 is ř; in windows-1252 it is ø.
  await user.drop('dropped.csv', Buffer.from(delimited([HEADER, ...ROWS]).replace('Birch', 'Dvoøák'), 'latin1'))
  await expect(user.main).toContainText('Ready to run: 6 studies')

  await expect(user.main).toContainText(/does not say how its text is encoded.*"Dvo.ák 2003"/)
  await user.select('Text encoding', 'Cyrillic')
  await expect(user.main).toContainText('read as windows-1251, which gives "Dvoшбk 2003"')
  await user.select('Text encoding', 'Central European')
  await expect(user.main).toContainText('Dvořák 2003')
})

/** The buttons hand the review or the address to the system, and say when nothing takes it. */
async function openRevMan(user) {
  const launcher = (script) => writeFileSync(user.path('xdg-open'), `#!/bin/sh\n${script}\n`, { mode: 0o755 })
  const record = user.write('opened', '')
  launcher('exit 3')
  await user.button('Open in RevMan 5').click()
  await expect(user.dialog).toContainText(/Nothing on this computer opens .*my review\.rm5/)
  await user.button('OK').click()

  launcher(`printf '%s\\n' "$@" >> "${record}"`)
  const opened = () => readFileSync(record, 'utf8').trim().split('\n')
  await user.button('Open in RevMan 5').click()
  await expect.poll(opened).toEqual([user.path('my review.rm5')])
  await user.button('RevMan Web').click()
  await expect.poll(opened).toEqual([user.path('my review.rm5'), 'https://revman.cochrane.org/'])
}

test('a RevMan review is fitted, and its parameters are copied, saved and written into a copy', async ({
  user,
  host,
}) => {
  await user.openData(user.write('my review.rm5', REVIEW))
  await user.run()
  await user.fold('Report', 'RevMan')
  // Only xdg-open can be stood in for.
  if (host === 'browser' && process.platform === 'linux') await openRevMan(user)

  const field = user.button(/^E\(logitSe\)/)
  const value = await field.locator('strong').textContent()
  expect(value).toMatch(/^1\.\d+$/)
  await field.click()
  await expect.poll(() => user.host.readClipboard('text/plain')).toBe(value)
  await user.button('Copy all').click()
  await expect.poll(() => user.host.readClipboard('text/plain')).toMatch(/^Lambda\t[^]*Studies\t6$/)
  expect(String(await user.save('parameters.csv', () => user.button('Save as CSV…').click()))).toContain('Lambda,Theta')

  await user.button('Write into a review…').click()
  await expect(user.dialog.getByRole('row', { name: `E(logitSe) 4239.0 ${value}` })).toBeVisible()
  await user.checkScreen()
  const copy = String(await user.save('copy.rm5', () => user.button('Save the copy…').click()))
  expect(Number(/ MU_A="([^"]+)"/.exec(copy)[1])).toBeCloseTo(Number(value), 5)
  expect(readFileSync(user.path('my review.rm5'), 'utf8')).toBe(REVIEW)
})

test("a real review's tests are analysed apart, then compared, with how little of that is direct", async ({ user }) => {
  await user.openData(sharedFile('files/schuetz-2010.rm5'))
  await runOverview(user)
  await expect(user.main.getByRole('row', { name: /^CT Converged 89 97\.2%/ })).toBeVisible()
  await user.button('MRI').click()
  await expect(user.answer).toContainText('87.7%')
  await user.fold('Report', 'RevMan')
  await user.button('Write into a review…').click()
  await expect(user.dialog).toContainText('MRI (ANL-002)')
  await user.button('Cancel').click()
  await user.select('Test', 'Overview of all')
  await user.button('Compare the tests in one model').click()
  await user.run()
  await expect(user.answer).toContainText(/CT.*89 studies.*MRI.*19 studies/)
  await expect(user.difference).toContainText('Only 5 of the 103 studies compared them directly.')
  await expect(user.difference).toBeInViewport()
  await expect(user.main.getByRole('row', { name: /^All studies/ })).toHaveCount(0)
})

test('the wizard points to its warnings beside Run', async ({ user }) => {
  await user.openData(user.write('twice.csv', delimited([HEADER, ...ROWS, ['Amber 2001', 9, 2, 3, 21]])))
  await user.page.getByRole('link', { name: /^See \d warning/ }).click()
  await expect(user.page.getByRole('region', { name: 'Warnings', exact: true })).toContainText('Amber 2001')
})
