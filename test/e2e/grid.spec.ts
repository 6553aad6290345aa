import { delimited, HEADER, manyStudies, ROWS } from './support/samples.ts'
import { expect, test } from './support/test.ts'

const LINES = [HEADER, ...ROWS].map((row) => row.join(' '))
const gridOf = (user) => user.page.getByRole('table', { name: 'The data' })
const cell = (user, row, column) => gridOf(user).locator(`[data-cell="${row - 1} ${column - 1}"]`)

/** A blank cell is shown as _, and blank cells and rows at the end are left off. */
function expectSheet(user, lines) {
  const read = (table) =>
    [...table.tBodies[0].rows]
      .map((row) =>
        [...row.querySelectorAll('td')].map((own) => (own.querySelector('input')?.value ?? own.textContent) || '_'),
      )
      .map((texts) => texts.join(' ').replace(/( ?_)+$/, ''))
      .join('\n')
      .trimEnd()
  return expect.poll(() => gridOf(user).evaluate(read)).toBe(lines.join('\n'))
}

async function press(user, ...keys) {
  for (const key of keys) await user.page.keyboard.press(key)
}

const open = (user, rows = [HEADER, ...ROWS]) => user.openData(user.write('data.csv', delimited(rows)))

test('Enter after Tab begins the next row, and typing can be undone and redone', async ({ user }) => {
  const { keyboard } = user.page
  await user.button(/^Type or paste data/).click()
  await expect(user.page.getByLabel('Row 2, column 1')).toBeFocused()
  for (const [at, row] of ROWS.slice(0, 3).entries()) {
    for (const [column, text] of row.entries()) {
      await keyboard.type(String(text))
      // The second row ends with a Tab too many, as people type it.
      if (column < 4 || at === 1) await keyboard.press('Tab')
    }
    await keyboard.press('Enter')
  }
  await expectSheet(user, LINES.slice(0, 4))

  await press(user, 'ControlOrMeta+Z', 'ControlOrMeta+Z')
  await expectSheet(user, [...LINES.slice(0, 3), 'Cedar 2007 31 19'])
  await expect(user.page.getByLabel('Row 4, column 4')).toBeFocused()
  await press(user, 'ControlOrMeta+Y')
  await user.button('Redo').click()
  await expectSheet(user, LINES.slice(0, 4))

  await press(
    user,
    '9',
    'Escape',
    'F2',
    'ArrowLeft',
    '0',
    'Enter',
    'ControlOrMeta+Home',
    'End',
    'Tab',
    'X',
    'Tab',
    'Y',
    'Enter',
  )
  await expectSheet(user, [`${LINES[0]} X Y`, ...LINES.slice(1, 3), 'Cedar 2007 31 19 3 707'])
  await expect(user.button('Redo')).toBeDisabled()
})

test('a range is copied, pasted, cut, filled and cleared', async ({ user }) => {
  await open(user)
  await cell(user, 2, 2).click()
  await press(user, 'Shift+ArrowRight', 'Shift+ArrowDown', 'ControlOrMeta+C')
  await expect.poll(() => user.host.readClipboard('text/plain')).toBe('20\t5\n15\t2')
  await cell(user, 6, 4).click()
  await press(user, 'ControlOrMeta+V')
  await expectSheet(user, [...LINES.slice(0, 5), 'Elder 2010 18 24 20 5', 'Fern 2012 55 12 15 2'])
  await press(user, 'Delete')
  await expectSheet(user, [...LINES.slice(0, 5), 'Elder 2010 18 24', 'Fern 2012 55 12'])
  await press(user, 'ControlOrMeta+Z', 'ControlOrMeta+Z')
  await expectSheet(user, LINES)

  await cell(user, 2, 6).hover()
  await user.page.mouse.down()
  await cell(user, 3, 6).hover()
  await user.page.mouse.up()
  await user.host.writeClipboard('UK')
  await press(user, 'ControlOrMeta+V')
  await cell(user, 2, 1).click()
  await press(user, 'ControlOrMeta+X')
  await expectSheet(user, [LINES[0], '_ 20 5 4 60 UK', `${LINES[2]} UK`, ...LINES.slice(3)])
  await user.checkScreen()
})

test('rows and columns are inserted, deleted and sorted, and the edits are saved', async ({ user }) => {
  await open(user)
  await cell(user, 3, 5).click({ button: 'right' })
  await user.page.getByRole('menuitem', { name: 'Sort by TN, descending' }).click()
  await expectSheet(
    user,
    [0, 6, 4, 3, 5, 1, 2].map((at) => LINES[at]),
  )
  await expect(user.page.getByLabel('Row 3, column 5')).toBeFocused()
  await press(user, 'ControlOrMeta+Z')
  await expectSheet(user, LINES)

  await gridOf(user).getByRole('rowheader', { name: '3', exact: true }).click()
  await gridOf(user)
    .getByRole('rowheader', { name: '5', exact: true })
    .click({ modifiers: ['Shift'] })
  await user.menu('Insert, delete, sort', 'Delete rows 3 to 5')
  await cell(user, 3, 2).click()
  await user.menu('Insert, delete, sort', 'Insert 1 row above')
  await user.menu('Insert, delete, sort', 'Insert 1 column to the left')
  const widened = [
    'Study _ TP FP FN TN',
    'Amber 2001 _ 20 5 4 60',
    '',
    'Elder 2010 _ 18 24 12 65',
    'Fern 2012 _ 55 12 2 140',
  ]
  await expectSheet(user, widened)
  await user.menu('Insert, delete, sort', 'Delete column 2')
  await user.run()
  await expect(user.main).toContainText('417 participants')
})

test('a selection can run past the rows that are drawn', async ({ user }) => {
  await open(user, manyStudies(150))
  await cell(user, 5, 1).click()
  await press(user, 'ControlOrMeta+Shift+ArrowDown')
  await expect(cell(user, 151, 1)).toBeInViewport()
  await press(user, 'Shift+ArrowUp')
  await user.button('Delete rows 5 to 150').click()
  await expect(user.main).toContainText('Found 4 studies')
})
