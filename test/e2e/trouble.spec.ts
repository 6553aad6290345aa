import { ALIKE, delimited, HEADER, manyStudies, ROWS } from './support/samples.ts'
import { expect, test } from './support/test.ts'

test('a fit on a boundary is explained, has its warning in the pane, and is refitted on a click', async ({ user }) => {
  await user.openData(user.write('alike.csv', delimited(ALIKE)))
  await user.settings()
  await user.select('Intervals', 'Standard, as in MetaDAS')
  await user.run()
  await expect(user.answer).toContainText(/80\.0%.*90\.0%/)
  await expect(user.main).toContainText('Use the summary with care')

  const warnings = await user.pane('Warnings')
  await expect(warnings).toContainText(/on a boundary.*What to do/)
  await user.checkScreen()
  await user.button(/^Log line/, warnings.locator('.finding', { hasText: 'on a boundary' })).click()
  await expect(user.page.locator(':focus')).toContainText(/WARNING:.*on a boundary/)

  await user.fold('Checks', 'Parameters')
  await user
    .button(/^Refit:/, user.main.getByRole('table'))
    .last()
    .click()
  await user.expectRun('Run 2')
  await user.tab('Answer')
  await expect(user.main).toContainText('The model assumes no variation between studies')
  await expect(user.answer).toContainText(/80\.0%.*90\.0%/)
})

test('a model failure is in its pane, and no summary is shown', async ({ user }) => {
  await user.openExample()
  await user.settings()
  // By default the Bayesian fit would take over.
  await user.select('Intervals', 'Standard, as in MetaDAS')
  await user.fill('Optimiser', 'quanew maxiter=1')
  await user.run()
  await expect(user.main).toContainText('The model failed')
  await expect(user.answer).toHaveCount(0)
  await expect(await user.pane('Model failures')).toContainText(/maxiter.*What to do/)
  await user.checkScreen()
  for (const tab of await user.page.getByRole('tab').allTextContents()) {
    await user.tab(tab)
    await expect(user.page.getByRole('tabpanel', { name: tab })).not.toBeEmpty()
  }
})

test('a long run can be cancelled, and the window answers meanwhile', async ({ user }) => {
  await user.openData(user.write('many.csv', delimited(manyStudies(400))))
  await user.settings()
  await user.fill('Quadrature points', '101')
  await user.page.getByLabel('Leave each study out in turn').check()
  await user.button('Run').click()
  const progress = user.page.getByRole('region', { name: 'Run in progress' })
  await expect(progress).not.toContainText('Starting')

  await user.tab('Studies')
  await expect(user.main).toContainText('Studies to include')
  await user.checkScreen()
  await user.button('Cancel', progress).click()
  await expect(user.page.getByText('The run was cancelled')).toBeVisible()
  await expect(user.button(/^Run 1/, user.tree)).toHaveCount(0)
  await expect(user.button('Run')).toBeEnabled()
})

test('a study named like markup is shown, copied and reported as text', async ({ user }) => {
  const name = '<img src=x onerror=alert(1)>'
  user.page.on('dialog', (dialog) => user.faults.push(`A script ran: ${dialog.message()}`))
  await user.openData(user.write('data.csv', delimited([HEADER, ...ROWS, [name, 9, 1, '', 30]])))
  const expectAsText = async (place) => {
    await expect(place).toContainText(name)
    await expect(user.page.locator('img[src=x]')).toHaveCount(0)
  }
  await expectAsText(user.main)
  await user.tab('Studies')
  await expectAsText(user.main)
  await user.run()
  await expectAsText(await user.pane('Warnings'))
  await user.fold('Checks', 'Robustness')
  await expectAsText(user.main)
  await user.fold('Report', 'Kept tables')
  await expectAsText(user.main)

  await user.button(/^Copy the table/).click()
  await expect.poll(() => user.host.readClipboard('text/plain')).toContain(name)
  expect(await user.host.readClipboard('text/html')).not.toContain('<img')
  expect(await user.exportReport('report.docx')).toContain('&lt;img src=x')
})
