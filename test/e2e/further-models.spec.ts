import { delimited, HEADER, ROWS } from './support/samples.ts'
import { expect, test } from './support/test.ts'

test('the simulated example finds the best threshold, and the slider gives results for 1,000 people', async ({
  user,
}) => {
  await user.button(/^Try several thresholds/).click()
  await user.tab('Question')
  await expect(user.card(/Which threshold is best/)).toBeChecked()
  await user.checkScreen()
  await user.select('Which values are a positive result?', 'Low values')
  await expect(user.main).toContainText('Every study is in order if high values are positive')
  await user.select('Which values are a positive result?', 'High values')
  await user.run()
  await expect(user.main).toContainText(/In 14 studies .* the best threshold was \d/)
  await expect(user.page.getByRole('img', { name: /against the threshold, from 10 to 100/ })).toBeAttached()
  await user.checkScreen()

  await user.button('What does it mean for patients?').click()
  await user.fill('Prevalence in your setting', '10')
  const panel = user.page.getByRole('region', { name: 'Try a threshold' })
  const missed = async () =>
    parseInt(
      await panel
        .getByRole('row', { name: /^False neg/ })
        .getByRole('cell')
        .last()
        .innerText(),
    )
  const atBest = await missed()
  await panel.getByRole('slider').press('End')
  await expect(panel).toContainText('At a threshold of 100, sensitivity was')
  expect(await missed()).toBeGreaterThan(atBest)
  await user.fill('Threshold, as a number', '500')
  await expect(panel).toContainText('The studies run from 10 to 100.')
  await user.button('Best').click()
  await expect(panel).toContainText('At the best threshold')
  await user.fill('Threshold, as a number', '42')
  const [, sensitivity] = /sensitivity was ([\d.]+)%/.exec(await panel.innerText())
  expect(await missed()).toBe(Math.round(100 - Number(sensitivity)))
  await user.checkScreen()

  await user.button('Report it in a new run').click()
  await expect(user.main.getByRole('heading', { name: 'Threshold 42' })).toBeAttached()
  await user.tab('Answer')
  await expect(user.main.getByRole('row', { name: /^Threshold 42 14/ })).toContainText(`${sensitivity}%`)
  await user.tab('Checks')
  await expect(user.main).toContainText('The fit converged.')
  await user.tab('Report')
  await user
    .button(/RevMan/)
    .first()
    .click()
  await expect(user.main).toContainText('RevMan has no fields for the model for several thresholds.')
})

test("a reference standard's errors are allowed for, beside the ordinary fit", async ({ user }) => {
  const rows = ROWS.map((row, index) => [...row, index < 4 ? 'Culture' : 'Smear'])
  await user.openData(user.write('studies.csv', delimited([[...HEADER, 'Verified by'], ...rows])))
  await user.tab('Question')
  await expect(user.card(/Which threshold is best/)).toBeDisabled()
  await user.card(/reference standard is imperfect/).check()
  await user.fill('Lowest sensitivity of the reference standard', '95')
  await user.fill('Highest sensitivity of the reference standard', '80')
  await user.fill('Lowest specificity of the reference standard', '98')
  await expect(user.main).toContainText('Give the lower one first.')
  await user.fill('Lowest sensitivity of the reference standard', '80')
  await user.fill('Highest sensitivity of the reference standard', '95')
  await user.select('Did the studies use different reference standards?', 'Yes, as in "Verified by"')
  await user.fill('Lowest sensitivity of Smear', '72,5')
  await user.checkScreen()

  await user.button('Run').click()
  await expect(user.answer).toContainText('Summaries allow for errors in the reference standard', { timeout: 60_000 })
  await expect(user.main).toContainText('With the reference standard taken as perfect, sensitivity was 81.7%')
  await expect(user.main.getByRole('row', { name: /^Culture 4 80% to 95% .* 98% Fixed/ })).toBeAttached()
  await expect(user.main.getByRole('row', { name: /^Smear 2 72.5% Fixed 98% Fixed/ })).toBeAttached()
  await expect(user.main).toContainText('The two tests make their errors independently.')
  await user.checkScreen()
  await user.tab('Checks')
  await expect(user.button(/^Chains of the latent class model/)).toContainText('chains settled')
})
