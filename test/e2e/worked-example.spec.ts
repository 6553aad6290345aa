import { chmodSync, copyFileSync, readFileSync, rmSync } from 'node:fs'
import { EXAMPLE, expect, test } from './support/test.ts'

test('the worked example goes from its file to a Word report, and opens again read-only, when the file has gone', async ({
  user,
}) => {
  copyFileSync(EXAMPLE, user.path('data.csv'))
  await user.openData(user.path('data.csv'))
  await expect(user.main).toContainText('20 studies of 3 tests')
  await user.button('Next: Question').click()
  await user.select('Which test?', 'Platelia - cutoff 1.0')
  await user.settings()
  await user.select('Model', 'HSROC')
  await user.select('Intervals', 'Standard, as in MetaDAS')
  await expect(user.page.locator('[data-option=report]')).toContainText('For a review')
  await user.select('Kind of report', "The macro's output")
  await expect(user.main).toContainText('Ready to run: 12 studies')
  await user.run()
  await expect(user.answer).toContainText(/75\.0%.*59\.1% to 86\.2%.*90\.8%.*84\.3% to 94\.8%/)

  await user.button('Change analysis').click()
  await user.ask('What changes its accuracy?')
  await expect(user.main).toContainText('Episode-based (3 studies), Patient-based (6 studies)')
  await user.run()
  await expect(user.difference).toContainText(/Patient-based minus Episode-based.*?Specificity−9\.5/)
  const saved = await user.save('review.dtaproj', () => user.button('Save project…').click())

  rmSync(user.path('data.csv'))
  await user.restart()
  chmodSync(user.path('review.dtaproj'), 0o444)
  await user.button(/^review/, user.main).click()
  const notice = user.page.getByText('This project is read-only')
  await expect(notice).toBeVisible()
  await user.showResult()
  await expect(user.answer).toContainText(/Episode-based.*68\.6%.*97\.1%/)
  await user.expectRun('Run 2')
  await user.checkScreen()

  const report = await user.exportReport('report.docx', ['What the result means for 1,000 people'])
  for (const printed of ['3.3683', '6.444', '0.375', 'Summary of findings']) expect(report).toContain(printed)
  expect(report).not.toContain('Median odds ratio')

  await user.button('Change analysis').click()
  await expect(user.card('How accurate is this test?')).toBeDisabled()
  await expect(user.button('Run')).toBeDisabled()
  await user.settings()
  await expect(user.page.getByRole('textbox', { name: 'Title' })).toBeDisabled()
  await user.host.pressShortcut('Enter')
  await expect(user.dialog).toContainText('review.dtaproj is read-only')
  await user.button('OK').click()
  await user.save('mine.dtaproj', () => user.button('Save a copy…').click())
  await expect(notice).toBeHidden()
  await expect(user.button('Errors 0')).toBeVisible()
  await user.run()
  expect(readFileSync(user.path('review.dtaproj'))).toEqual(saved)
})

test('the SROC plot names a study on hover, loses a layer, and saves in three formats', async ({ user }) => {
  await user.openExample()
  await user.run()
  const { page } = user
  const plot = page.getByRole('img', { name: /^Summary ROC plot/ })
  const picture = () => plot.evaluate((canvas) => canvas.toDataURL())

  // A tooltip is painted on the canvas, so listen to what is painted there.
  await plot.evaluate((canvas) => {
    const context = canvas.getContext('2d')
    const fillText = context.fillText.bind(context)
    context.fillText = (text, ...place) => ((canvas.dataset.painted += `|${text}`), fillText(text, ...place))
  })
  // Allan 2005 has a sensitivity of 0 and a specificity of 0.99: it lies in the corner, on the axis.
  const { x, y } = await plot.boundingBox()
  for (let step = 0; step < 42; step++) {
    await page.mouse.move(x + 54 + 7 * (step % 3), y + 360 + step)
    await page.evaluate(() => new Promise(requestAnimationFrame))
    if ((await plot.getAttribute('data-painted'))?.includes('Allan 2005')) break
  }
  await expect(plot).toHaveAttribute('data-painted', /Allan 2005/)

  const saved = (name, format) => user.save(name, () => user.menu(/^Save the figure/, format))
  const whole = await saved('whole.svg', 'SVG')
  const before = await picture()
  await user.button('Layers').click()
  await page.getByLabel('95% prediction region').uncheck()
  await page.keyboard.press('Escape')
  await expect.poll(picture).not.toBe(before)

  expect((await saved('fewer.svg', 'SVG')).length).toBeLessThan(whole.length)
  expect((await saved('plot.png', 'PNG')).toString('latin1', 1, 4)).toBe('PNG')
  expect((await saved('plot.pdf', 'PDF')).toString('latin1', 0, 4)).toBe('%PDF')
})
