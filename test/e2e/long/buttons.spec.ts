import { writeFileSync } from 'node:fs'
import { runOverview } from '../overview.ts'
import { Presser } from '../support/press-all.ts'
import { ALIKE, delimited, HEADER, ROWS, TESTS } from '../support/samples.ts'
import { expect, test } from '../support/test.ts'

test.beforeEach(({ user, host }) => {
  test.skip(host === 'electron' || process.platform !== 'linux', "Only here can the system's launcher be stood in for.")
  test.slow()
  writeFileSync(user.path('xdg-open'), '#!/bin/sh\n', { mode: 0o755 })
})

function expectAllAlive({ dead, pressed }, ...wanted) {
  expect(dead).toEqual([])
  for (const button of wanted) expect(pressed).toContainEqual(expect.stringMatching(button))
}

const foldNamed = (name) => `main [role=region][aria-label^="${name}"]`

/** Goes to an item of the project and one of its tabs, with the folds open that `folds` names. */
function showing(user, item, tab, folds = []) {
  return async () => {
    const place = user.button(item, user.tree).first()
    // The side bar has only the history of the analysis on screen, and a press may still be opening its copy.
    await expect(async () => {
      if (!(await place.isVisible())) {
        await user.button('Table of results').click()
        await user.results.getByRole('rowheader').filter({ hasNotText: 'copy' }).getByRole('button').first().click()
      }
      await place.click({ timeout: 5000 })
    }).toPass({ timeout: 45_000 })
    if (tab) await user.tab(tab)
    for (const fold of folds) await user.unfold(fold)
  }
}

/** Three studies with the macro's limits: the verdict then has a refit to offer. */
async function runFew(user) {
  await user.openData(user.write('few.csv', delimited([HEADER, ...ROWS.slice(0, 4)])))
  await user.settings()
  await user.select('Intervals', 'Standard, as in MetaDAS')
  await user.run()
}

test('a button that does nothing is found out', async ({ user }) => {
  await user.main.evaluate((main) => main.insertAdjacentHTML('beforeend', '<p id="added"><button>Idle</button></p>'))
  const presser = new Presser(user)
  await presser.pressAll('Welcome', async () => {}, '#added')
  expect(presser.dead).toEqual(['Welcome > Idle #1'])
})

test('every button of the welcome screen and the side bar has an effect', async ({ user }) => {
  await runFew(user)
  const presser = new Presser(user)
  await presser.pressAll('Side bar', showing(user, /^Run 1/), 'aside')
  await presser.pressAll('Welcome', () => user.button('DTA Companion').click())
  expectAllAlive(presser, /Try the example/, /Actions for few.* > Duplicate/, /Untitled #1 > New project/)
})

test('every button of the wizard and of a data set has an effect', async ({ user }) => {
  await user.openData(user.write('tests.csv', delimited(TESTS)))
  const presser = new Presser(user)
  await user.menu('Actions for New analysis', 'Rename')
  await user.fill('Name', 'Mine')
  await user.page.keyboard.press('Enter')
  for (const step of ['Check and run', 'Data', 'Question', 'Studies'])
    await presser.pressAll(step, showing(user, 'Mine', step))
  await presser.pressAll('Data set', showing(user, 'tests.csv'))
  expectAllAlive(presser, /Choose the test/, /Run #1 > CT/, /Reload from the file/)
})

test('every button of the answer and the panes has an effect', async ({ user }) => {
  await runFew(user)
  const presser = new Presser(user)
  await presser.pressAll('Answer', showing(user, /^Run 1/, 'Answer'))
  const showWarnings = async () => {
    await showing(user, /^Run 1/)()
    await expect(user.button('Export report')).toBeVisible()
    if (!(await user.page.getByRole('region', { name: 'Warnings', exact: true }).isVisible()))
      await user.pane('Warnings')
  }
  await presser.pressAll('Panes', showWarnings, '.panes')
  expectAllAlive(presser, /^Answer > Refit/, /^Panes > Refit/, /Export report #1 > Save/)
})

for (const [tab, folds, wanted] of [
  ['Studies', [], /People/],
  ['In practice', [], /Copy the table/],
  ['Checks', ['Heterogeneity', 'Robustness', 'Model checks', 'Parameters'], /Run again with/],
  ['Report', [], /Prepare the report/],
]) {
  test(`every button of the ${tab} tab has an effect`, async ({ user }) => {
    await runFew(user)
    const presser = new Presser(user)
    await presser.pressAll(tab, showing(user, /^Run 1/, tab), '[role=tabpanel]')
    for (const fold of folds) await presser.pressAll(fold, showing(user, /^Run 1/, tab, [fold]), foldNamed(fold))
    expectAllAlive(presser, wanted)
  })
}

for (const [fold, wanted] of [
  ['Text for a paper', /Copy/],
  ['Figures', /Save/],
  ['RevMan', /Copy/],
  ['Kept tables', /Save/],
  ['R script', /Save the log/],
]) {
  test(`every button of the Report tab's "${fold}" has an effect`, async ({ user }) => {
    await runFew(user)
    const presser = new Presser(user)
    await presser.pressAll(fold, showing(user, /^Run 1/, 'Report', [fold]), foldNamed(fold))
    expectAllAlive(presser, wanted)
  })
}

test('every button of a preview and of two runs side by side has an effect', async ({ user }) => {
  const presser = new Presser(user)
  await runFew(user)
  const showPreview = async () => {
    await user.showResult()
    await user.fold('Checks', 'Robustness')
    await user.page.getByRole('checkbox', { name: 'Amber 2001' }).uncheck()
    await expect(user.main.locator('.notice')).toBeVisible()
  }
  await presser.pressAll('Preview', showPreview, 'main .notice')
  const showPair = async () => {
    await user.showResult()
    await user.menu('More', 'Side by side')
  }
  await presser.pressAll('Side by side', showPair)
  expectAllAlive(presser, /^Preview > Refit/, /^Side by side > Refit/)
})

test('every button of an overview and a comparison has an effect', async ({ user }) => {
  const presser = new Presser(user)
  await user.openData(user.write('tests.csv', delimited(TESTS.filter((row) => row.at(-1) !== 'Biopsy'))))
  await runOverview(user)
  await presser.pressAll('Overview', showing(user, /^Run 1/), '[role=tabpanel]')
  await user.button('Table of results').click()
  await user.button(/^New analysis/, user.results).click()
  await user.run()
  const name = await user.page.getByRole('heading', { level: 1 }).textContent()
  const showComparison = () => user.showResult(name)
  await presser.pressAll('Comparison', showComparison, '[aria-label=Difference]')
  expectAllAlive(presser, /Compare the tests/, /Use only those/)
})

test('every button of a run that is out of date has an effect', async ({ user }) => {
  await user.openData(user.write('alike.csv', delimited(ALIKE)))
  await user.run()
  const presser = new Presser(user)
  // A reload undoes the edit, and a new run catches up with it, so each press is followed by another edit.
  let count = 40
  const afterEdit = (item) => async () => {
    await user.button('alike.csv', user.tree).click()
    const row = user.main.getByRole('row', { name: 'Cedar 2007' })
    await row.getByText(/^4\d$/).first().click()
    count = 41 + (count % 8)
    await user.page.keyboard.type(`${count}\n`)
    await showing(user, item)()
  }
  await presser.pressAll('Data set', afterEdit('alike.csv'), 'main > footer')
  await presser.pressAll('Run', afterEdit(/^Run 1/), 'main > [role=status]')
  expectAllAlive(presser, /Update all/, /See what changed #1 > Run again/, /^Run > Run again/)
})
