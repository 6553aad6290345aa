import { delimited, HEADER, ROWS } from './support/samples.ts'
import { expect, test } from './support/test.ts'

const markedRows = (user) =>
  user.page.getByRole('rowheader').filter({ has: user.page.getByRole('img', { name: 'Has a warning' }) })

test('each slip marks its row, until it is fixed', async ({ user }) => {
  const slips = [['Ginkgo 2001', 14, 999, 2, 999], ['Excluded studies'], ['Hazel 2002', 16, 6, 6, 60]]
  await user.openData(user.write('slips.csv', delimited([HEADER, ...ROWS, ...slips])))
  await expect(markedRows(user)).toHaveText(['8', '10'])
  await expect(user.main).toContainText(/code for a missing value.*Ginkgo 2001/)
  await user.checkScreen()

  await user.button(/^Next warning/).click()
  await user.button('Go to row 10').click()
  await expect(user.page.getByLabel('Row 10, column 1')).toBeFocused()
  await user.button('Delete row 10').click()
  await expect(markedRows(user)).toHaveText(['8'])
})

test('one button rounds the counts', async ({ user }) => {
  await user.openData(
    user.write('worked.csv', delimited([HEADER, ['Amber 2001', 19.5, 5.2, 4.1, 60], ...ROWS.slice(1)])),
  )
  await expect(user.button('Run')).toBeDisabled()
  await user.button('Round the counts').click()
  await expect(markedRows(user)).toHaveText(['2'])
  await user.tab('Studies')
  await expect(user.main.getByRole('row', { name: 'Amber 2001 20 5 4 60' })).toBeVisible()
  await expect(user.button('Run')).toBeEnabled()
})

test('one button works the counts out from percentages', async ({ user }) => {
  const percent = (right, wrong) => ((100 * right) / (right + wrong)).toFixed(1)
  const rows = ROWS.map(([study, tp, fp, fn, tn]) => [study, tp + fn, fp + tn, percent(tp, fn), percent(tn, fp)])
  await user.openData(user.write('printed.csv', delimited([['Study', 'Cases', 'Controls', 'SEN', 'SPE'], ...rows])))
  await expect(user.button('Run')).toBeDisabled()
  await user.button('Work out the counts').click()
  await user.tab('Studies')
  await expect(user.main.getByRole('row', { name: 'Fern 2012 55 12 2 140' })).toBeVisible()
})

test("the calculator writes one study's counts into its row", async ({ user }) => {
  await user.openData(user.write('gap.csv', delimited([HEADER, ['Ginkgo 2001', '', '', '', ''], ...ROWS])))
  await user.button('Calculator…').click()
  await expect(user.dialog).toContainText('Ginkgo 2001')
  await user.fill('People with the condition', '15')
  await user.fill('People without it', '127')
  await user.fill('Specificity (%)', '96.9')
  await user.fill('Sensitivity (%)', '83')
  await expect(user.dialog).toContainText('No count out of 15 gives a sensitivity of 83%')
  await user.checkScreen()
  await user.fill('Sensitivity (%)', '80')
  await user.button('Write into row 2').click()
  await user.tab('Studies')
  await expect(user.main.getByRole('row', { name: 'Ginkgo 2001 12 4 3 123' })).toBeVisible()
})
