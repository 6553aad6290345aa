import { copyFileSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from '../support/installed.ts'
import { delimited, HEADER, ROWS } from '../support/samples.ts'
import { expect, test } from '../support/test.ts'

const DATA = delimited([HEADER, ...ROWS])

test('an edit marks a run out of date, which is shown cell by cell and is not exported without a word', async ({
  user,
}) => {
  await user.openData(user.write('data.csv', DATA))
  await user.run()
  await user.editCell('data.csv', 'Cedar 2007', '31', '41')
  await expect(user.main).toContainText('1 analysis is out of date')
  await user.showResult()
  await expect(user.button('Run 1 Out of date', user.tree)).toBeVisible()
  await user.button('See what changed').click()
  await expect(user.dialog.getByRole('row')).toHaveText(['StudyColumnIn this runNow', /^Cedar 2007\s*TP3141$/])
  await user.checkScreen()
  await user.button('Cancel').click()

  await user.button('Export report').click()
  await user.button('Save report…').click()
  await expect(user.dialog).toContainText('These results are out of date')
  const report = await user.save('old.docx', () => user.button('Save the old results').click())
  expect(user.textOfReport(report, 'comments')).toContain('The data have changed since')

  await user.button('Run again').click()
  await expect(user.main).toContainText('In 6 studies (802 participants)')
  await expect(user.main).not.toContainText('Out of date')
  await user.exportReport('new.docx')
  expect(user.textOfReport(readFileSync(user.path('new.docx')), 'comments')).not.toContain('The data have changed')
  await user.menu('More', 'Side by side')
  await expect(user.main.getByRole('row', { name: 'Cedar 2007 TP 31 41' })).toBeVisible()

  await user.editCell('data.csv', 'Cedar 2007', '41', '31')
  await user.showResult()
  await expect(user.button('Run 2: Changed data Out of date', user.tree)).toBeVisible()
  await expect(user.button('Run 1 Finished', user.tree)).toBeVisible()

  // A refit, too, says that the data have changed.
  await user.fold('Checks', 'Robustness')
  await user.button('Run again with these').click()
  await expect(user.dialog).toContainText('The data have changed since this run')
  await user.button('Run with the changed data').click()
  await expect(user.main.getByRole('row', { name: /^Cedar 2007 31/ })).toBeVisible()
})

test('the data are reloaded from their file, with what changed, and all is updated', async ({ user }) => {
  await user.openData(user.write('data.csv', DATA))
  await user.run()
  await user.menu('Actions for data', 'Duplicate')
  await user.tab('Studies')
  await user.page.getByRole('checkbox', { name: 'Amber 2001' }).uncheck()
  await user.run()
  await user.menu('More', 'Reload the data')
  await expect(user.page.getByText('Nothing has changed')).toBeVisible()

  rmSync(user.path('data.csv'))
  const moved = user.write('moved.csv', `${DATA.replace('31', '41')}\nGorse 2015,10,5,5,80`)
  await user.menu('More', 'Reload the data')
  await user.host.choosing(moved, () => user.button('Choose a file…').click())
  await expect(user.dialog.getByRole('row', { name: 'Cedar 2007 TP 31 41' })).toBeVisible()
  await expect(user.dialog.getByRole('row', { name: /^Gorse 2015 The whole row Not there TP 10/ })).toBeVisible()
  await user.checkScreen()
  await user.button('Reload and update all').click()
  await user.updated()
  await user.showResult('data')
  await expect(user.main).toContainText('In 7 studies (902 participants)')
  await user.showResult('data (2)')
  await expect(user.main).toContainText('In 6 studies (813 participants)')
})

test("a reload keeps the project's own edits, as a copy", async ({ user }) => {
  await user.openData(user.write('data.csv', DATA))
  await user.editCell('data.csv', 'Cedar 2007', '31', '41')
  await user.button('Reload from the file…').click()
  await user.button('Reload').click()
  await expect(user.main.getByRole('row', { name: /Cedar 2007 31/ })).toBeVisible()
  await user.showData('data.csv copy')
  await expect(user.main.getByRole('row', { name: /Cedar 2007 41/ })).toBeVisible()
})

test('Change analysis starts from the run on screen, and loses no answer unasked', async ({ user }) => {
  await user.openData(user.write('data.csv', DATA))
  await user.run()
  await user.button('Change analysis').click()
  await user.tab('Studies')
  const tick = (name) => user.page.getByRole('checkbox', { name })
  await tick('Amber 2001').uncheck()
  await user.run()
  await user.expectRun('Run 2: Without Amber 2001')

  const changeFirst = async () => {
    await user.showRun(1)
    await expect(user.main).toContainText('In 6 studies')
    await user.button('Change analysis').click()
  }
  await changeFirst()
  await user.tab('Studies')
  await expect(tick('Amber 2001')).toBeChecked()
  await tick('Fern 2012').uncheck()

  // A refit leaves the answers that have not been run as they are.
  await user.showRun(1)
  await user.fold('Checks', 'Robustness')
  await user.button('Run again with these').click()
  await user.expectRun('Run 3')
  await changeFirst()
  await expect(user.dialog).toContainText('"Studies left out"')
  await user.button('Keep my changes').click()
  await user.tab('Studies')
  await expect(tick('Fern 2012')).not.toBeChecked()
})

test("a message does not outlive its project, and the first release's project opens with every tab", async ({
  user,
}) => {
  copyFileSync(join(ROOT, 'test/fixtures/projects/format-1.dtaproj'), user.path('old.dtaproj'))
  await user.openExample()
  await user.menu('Actions for galactomannan.csv', 'Delete')
  await user.host.choosing(user.path('old.dtaproj'), () => user.button('Open a project').click())
  await expect(user.results).toBeVisible()
  // Sooner than the message would go by itself.
  await expect(user.button('Undo')).toBeHidden({ timeout: 500 })
  // One of its runs failed when it was made. None is out of date.
  await expect(user.main.getByText('3 analyses · 1 failed', { exact: true })).toBeVisible()
  const analyses = user.results.getByRole('rowheader').getByRole('button')
  for (const analysis of await analyses.all()) {
    await analysis.click()
    await expect(user.button('Export report')).toBeVisible()
    for (const run of await user.button(/^Run \d/, user.tree).all()) {
      await run.click()
      for (const tab of ['Studies', 'In practice', 'Checks', 'Report', 'Answer']) {
        await user.tab(tab)
        await expect(user.page.getByRole('tabpanel', { name: tab })).not.toBeEmpty()
      }
    }
    await expect(user.tree).not.toContainText('Out of date')
    await user.button('Table of results').click()
  }
})
