import { readdirSync, readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { JUDGED } from '../../support/judged.ts'
import { delimited, HEADER, manyStudies, ROWS } from '../support/samples.ts'
import { expect, test } from '../support/test.ts'

const GRADES = {
  'risk of bias': 'Serious (−1)',
  indirectness: 'Not serious',
  inconsistency: 'Not serious',
  imprecision: 'Not serious',
  'publication bias': 'Undetected',
}

test('from a file with judgements to one report of the review', async ({ user }) => {
  test.slow()
  await user.openData(user.write('memory.csv', JUDGED))
  await user.run()
  await user.tab('Studies')
  await expect(user.page.getByRole('img', { name: /Patient selection: 8 low, 1 unclear, 3 high/ })).toBeVisible()
  await expect(user.main).toContainText('6 studies of 12 are at low risk')
  await user.button('Fit them too').click()
  await expect(
    user.main.getByRole('row', { name: /^Low risk of bias in every domain At 73% specificity 6/ }),
  ).toBeVisible()
  await user.checkScreen()

  await user.tab('Answer')
  await user.button('Edit the figure: SROC plot').click()
  await user.select('Mark studies by', 'Risk of bias: Patient selection')
  await user.button('Done').click()

  await user.tab('In practice')
  await user.fill('Prevalence in your setting', '10, 25')
  await user.button('Describe the question…').click()
  await user.fill('Question', 'How accurate is the questionnaire for dementia?')
  await user.fill('Population', 'Adults <65 & older')
  await user.button('Done').click()
  await user.button('Rate the certainty…').click()
  await expect(user.dialog).toContainText('6 of 12 studies, with 38.0% of the participants')
  for (const [domain, judgement] of Object.entries(GRADES)) {
    await expect(user.dialog.getByRole('tab', { name: 'Sensitivity: not rated' })).toBeVisible()
    await user.select(`Judgement: ${domain}`, judgement)
  }
  await user.fill('Reason: risk of bias', 'Half the studies enrolled selected patients')
  await user.checkScreen()
  await user.button('Done').click()
  await expect(user.main.getByRole('row', { name: /^True positives/ })).toContainText('Moderate [a]')
  await expect(user.main.getByRole('row', { name: /^True negatives/ })).toContainText('Not rated')

  await user.fold('Checks', 'Robustness')
  await user.page.getByRole('checkbox', { name: 'Fern 2001' }).uncheck()
  await user.button('Save as a sensitivity analysis').click()
  await user.button('Save and run').click()
  await expect(user.page.getByRole('heading', { name: 'Without Fern 2001' })).toBeVisible()
  await user.editCell('memory.csv', 'Amber', '88', '87')

  await user.reload()
  await user.reportReview()
  await user.fill('Title', 'A questionnaire for dementia')
  await user.dialog.getByLabel('US Letter').check()
  await expect(user.page.getByRole('region', { name: 'Preview of the report' })).toContainText(
    'A questionnaire for dementia',
  )
  await user.checkScreen()
  await user.button('Save report…').click()
  const saveOld = () => user.button('Save the old results').click()
  const bytes = await user.save('review.docx', saveOld)
  const xml = strFromU8(unzipSync(bytes)['word/document.xml'])
  expect(xml, 'the width of US Letter').toContain('w:w="12240"')
  expect(user.textOfReport(bytes, 'comments')).toContain('The data have changed')
  const text = user.textOfReport(bytes)
  for (const entered of ['for dementia?', 'Adults &lt;65 &amp; older', 'Half the studies', 'marked by', 'GRADE'])
    expect(text).toContain(entered)
  expect(text.match(/Without Fern 2001\D*(73%\D*)?11/g)).toHaveLength(1)

  await user.reportReview()
  await user.button('Save everything in a folder…').click()
  await user.host.choosing(user.path('all'), saveOld)
  await expect(user.page.getByText('Saved all')).toBeVisible({ timeout: 60_000 })
  expect(readdirSync(user.path('all')).sort()).toEqual([
    'Data',
    'Figures',
    'R scripts',
    'Report (supplement).docx',
    'Report.docx',
    'Tables',
  ])
})

test('judgements are typed or read in the window, and plotted without a new run', async ({ user }) => {
  await user.openData(user.write('data.csv', delimited([HEADER, ...ROWS])))
  await user.run()
  await user.tab('Studies')
  await user.button('Enter judgements…').click()
  await user.page.getByLabel('Amber 2001, Risk of bias: Patient selection').focus()
  for (const key of 'l Tab h Tab u Tab l'.split(' ')) await user.page.keyboard.press(key)
  await user.page.getByLabel('Birch 2003, Applicability: Index test').selectOption('High')
  await user.checkScreen()

  const file = user.write(
    'q.csv',
    'Study,D1,D2,D3,Dropouts\nCedar et al. (2007),Low,Low,Low,Low\nDaisey 2008,Low,Low,Low,Low\nOak 2020,Low,Low,Low,Low',
  )
  await user.host.choosing(file, () => user.button('Read from a file…').click())
  await expect(user.page.getByText('4 domains, for 1 of 6 studies')).toBeVisible()
  await user.select('Domain of Dropouts', 'Flow and timing')
  await user.page.getByRole('combobox', { name: 'Study for Daisey 2008' }).fill('Dai')
  await user.page.getByRole('option', { name: 'Daisy 2008' }).click()
  await user.page.keyboard.press('Tab')
  await expect(user.page.getByText('4 domains, for 2 of 6 studies')).toBeVisible()
  await user.checkScreen()
  await user.button('Use these judgements').click()
  await user.button('Done').click()

  await user.reload()
  await user.showResult()
  await user.tab('Studies')
  await expect(user.main.getByRole('row', { name: /^Amber 2001 Low High Unclear Low/ })).toBeVisible()
  await expect(user.main.getByRole('row', { name: /^Birch 2003.* High/ })).toBeVisible()
  await user.button('Fit them too').click()
  await expect(user.main.getByRole('row', { name: /^Low risk of bias in every domain 2/ })).toBeVisible()

  await user.button('Edit the judgements…').click()
  await user.page.getByLabel('Cedar 2007, Risk of bias: Index test').selectOption('High')
  await user.select('Tool', 'QUADAS-3')
  await expect(user.dialog).toContainText('"Risk of bias: Patient selection"')
  await user.button('Cancel').click()
  await user.select('Tool', 'My own domains')
  await user.fill('New domain', 'Funding')
  await user.button('Add', user.dialog).click()
  await user.page.getByLabel('Cedar 2007, Risk of bias: Funding').selectOption('Low')
  await user.button('Done').click()
  await expect(user.main).toContainText('The judgements have changed since')

  await user.button('Edit the judgements…').click()
  await user.button('Delete what was entered').click()
  await user.button('Delete', user.dialog).click()
  await user.button('Done').click()
  await expect(user.button('Enter judgements…')).toBeVisible()
})

test("the author's choices shape the review's report and its preview, and are remembered", async ({ user }) => {
  const tests = ['CT', 'MRI', 'Ultrasound']
  const [header, ...studies] = manyStudies(36)
  const rows = studies.map((row, at) => [
    ...row,
    tests[at % 3],
    at % 2 ? 'icu_adult' : 'ward',
    at % 4 ? 'Chile' : 'Kenya',
  ])
  await user.openData(user.write('imaging.csv', delimited([[...header, 'Test', 'care_unit', 'Country'], ...rows])))
  for (const name of tests) {
    if (name !== 'CT') {
      await user.showData('imaging.csv')
      await user.button('New analysis', user.main).click()
    }
    await user.button('Run').click()
    await user.button(`${name} 12 studies`).click()
    await expect(user.button('Export report')).toBeVisible()
  }

  const tick = (name) => user.dialog.getByRole('checkbox', { name, exact: true })
  const preview = user.page.getByRole('region', { name: 'Preview of the report' })
  const findings = preview.locator('.Heading2', { hasText: /^\s*(CT|MRI|Ultrasound)\s*$/ })
  const characteristics = preview.locator('thead', { hasText: 'With the condition' }).first().locator('td')
  await user.reportReview()
  await expect(findings).toHaveText(tests)
  await tick('Ultrasound').uncheck()
  await expect(preview).not.toContainText('Ultrasound')
  await user.button('Key analysis: MRI').click()
  await expect(findings).toHaveText(['CT'])

  await user.button('Table of characteristics').click()
  await tick('Country').uncheck()
  await expect(characteristics).toHaveText(['Study', 'Care unit', 'Participants', 'With the condition'])
  await expect(characteristics.first()).toBeInViewport()

  await user.button('Your own words').click()
  await user.select('Column', 'care_unit')
  await user.fill('The name "care_unit"', 'Place of care')
  await user.fill('icu_adult', 'Intensive care')
  await expect(characteristics.nth(1)).toHaveText('Place of care')
  await expect(preview.getByRole('row', { name: /^Study 2 Intensive care/ })).toBeAttached()
  await user.checkScreen()

  await user.button('Analyses on one plot').click()
  await user.dialog.getByRole('combobox', { name: 'Add a plot' }).first().press('Enter')
  for (const name of ['CT', 'MRI']) await user.page.getByRole('option', { name }).click()
  await user.page.keyboard.press('Escape')
  await expect(preview.getByText('sets related analyses on one plot')).toBeInViewport()
  await expect(preview.getByRole('img', { name: /CT.*MRI/ }).first()).toBeAttached()
  await user.button('Cancel').click()

  await user.restart()
  await user.reportReview()
  await expect(tick('Ultrasound')).not.toBeChecked()
  await expect(user.button('Key analysis: CT')).toHaveAttribute('aria-pressed', 'true')
  await expect(user.button('Key analysis: MRI')).toHaveAttribute('aria-pressed', 'false')
  const report = user.textOfReport(await user.save('review.docx', () => user.button('Save report…').click()))
  const supplement = user.textOfReport(readFileSync(user.path('review (supplement).docx')))
  expect(report).toMatch(/StudyPlace of careParticipants.*Intensive care.*sets related analyses on one plot/s)
  expect(supplement).toMatch(/The analyses.*MRI/s)
  expect(report + supplement).not.toContain('Ultrasound')
})
