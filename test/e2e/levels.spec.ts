import { delimited, HEADER, manyStudies } from './support/samples.ts'
import { expect, test } from './support/test.ts'

const SETTINGS = ['Ward', 'ICU', 'Clinic']
const ROWS = manyStudies(12)
  .slice(1)
  .map((row, at) => [...row, SETTINGS[at % 3], 40 + 3 * at])

async function askAbout(user, covariate) {
  await user.openData(user.write('data.csv', delimited([[...HEADER, 'Setting', 'Age'], ...ROWS])))
  await user.tab('Question')
  await user.main.getByText('What changes its accuracy?').click()
  await user.select('What may change its accuracy?', covariate)
}

test('levels are merged, renamed, ordered and restored', async ({ user }) => {
  await askAbout(user, 'Setting')
  await user.button('Change the levels').click()
  await user.menu('Merge ICU with…', 'Clinic')
  await user.button('Separate Clinic or ICU').click()
  await user.button('Move ICU up').click()
  await expect(user.main).toContainText('first: ICU (4 studies), Clinic (4 studies) and Ward (4 studies)')
  await user.button('Restore the levels').click()
  await expect(user.main).toContainText('first: Clinic (4 studies), ICU')

  await user.menu('Merge ICU with…', 'Ward')
  await user.fill('Name of level 2', 'Hospital')
  await user.page.keyboard.press('Enter')
  await user.button('Move Hospital up').click()
  await expect(user.main).toContainText('first: Hospital (8 studies) and Clinic (4 studies)')
  await user.checkScreen()
})

test('a number is cut into groups', async ({ user }) => {
  await askAbout(user, 'Age')
  await user.button('Cut it into groups').click()
  await user.button('Cut at the median').click()
  await expect(user.main).toContainText('first: under 56.5 (6 studies) and 56.5 or more (6 studies)')
  await user.fill('Cut into groups at', 'x')
  await expect(user.main.getByRole('region', { name: 'Levels' })).toContainText('needs a number')
  await user.fill('Cut into groups at', '52, 64')
  await expect(user.main).toContainText('under 52 (4 studies), 52 to under 64 (4 studies) and 64 or more (4 studies)')
  await user.checkScreen()
  await user.run()
  await expect(user.main).toContainText('52 to under 64')
})
