import { struck } from '../../../src/data/cells/text.ts'
import { delimited, HEADER, ROWS } from '../support/samples.ts'
import { expect, test } from '../support/test.ts'

const withColumn = (name, rows) => [[...HEADER, name], ...rows]
const total = ([, ...counts]) => counts.reduce((sum, count) => sum + count)
const half = (count) => Math.floor(count / 3)
const SHIFTS = [0, 1, 2]
const AT_CUT_OFFS = withColumn(
  'Cut-off',
  ROWS.flatMap(([study, tp, fp, fn, tn]) =>
    SHIFTS.map((step) => [study, tp - 4 * step, fp + 16 - 8 * step, fn + 4 * step, tn + 8 * step, 10 * 2 ** step]),
  ),
)

/** For each kind of stop: its data, its question, the row to correct, and what each button leaves to be analysed. */
const STOPS = {
  'the same people': {
    rows: withColumn('Reader', [...ROWS.map((row) => [...row, 'First']), ['Fern 2012', 53, 13, 4, 139, 'Second']]),
    title: 'Are these the same people?',
    row: 7,
    ways: { 'Use only "First"': 6, 'Leave this study out': 5, 'Analyse it as it stands': 6 },
  },
  'a whole with its parts': {
    rows: withColumn(
      'Sex',
      ROWS.flatMap(([study, ...counts], at) => [
        [study, ...counts, 'All'],
        ...(at < 3
          ? [
              [study, ...counts.map(half), 'Women'],
              [study, ...counts.map((count) => count - half(count)), 'Men'],
            ]
          : []),
      ]),
    ),
    title: 'The whole, or its parts?',
    row: 2,
    ways: {
      'Use only the whole': 6,
      'Use only the parts, from 3 of the 6 studies': 3,
      'Leave these 3 studies out': 3,
      'Analyse them as they stand': 6,
    },
  },
  'a code for missing': {
    rows: [HEADER, ...ROWS, ['Ginkgo 2001', 14, 999, 2, 999]],
    title: 'Is this a code for a missing count?',
    row: 8,
    ways: { 'Leave this study out': 6, 'Analyse it as it stands': 7 },
  },
  'a table entered twice': {
    rows: [HEADER, ...ROWS, ['Cedar 2007 [14]', ...ROWS[2].slice(1)]],
    title: 'Was this table entered twice?',
    row: 8,
    ways: { 'Leave this study out': 6, 'Analyse it as it stands': 7 },
  },
  'counts over the sample size': {
    rows: withColumn(
      'Sample size',
      ROWS.map((row, at) => [...row, total(row) - (at === 1 ? 40 : 0)]),
    ),
    title: 'Is one of these counts mistyped?',
    row: 3,
    ways: { 'Leave this study out': 5, 'Analyse it as it stands': 6 },
  },
}

const readiness = (user) => user.main.getByRole('status').last()

/** Takes back whichever answer was given, on the Studies step. */
async function takeBack(user) {
  await user.page.getByRole('checkbox', { name: 'All studies' }).check()
  const chips = user.button(/^(Remove the condition|Ask again about)/)
  while ((await chips.count()) > 0) await chips.first().click()
}

async function answerEachWay(user, { title, row, ways }) {
  await user.tab('Studies')
  const question = user.main.getByRole('group', { name: title })
  for (const [way, studies] of Object.entries(ways)) {
    await expect(question).not.toContainText(/--|=/)
    await user.button(way, question).click()
    await expect(readiness(user)).toContainText(`Ready to run: ${studies} studies`)
    await takeBack(user)
  }

  await user.button('Run').click()
  await expect(user.dialog.getByRole('heading')).toHaveText(title)
  await user.button('Correct the data', user.dialog).click()
  await expect(user.page.getByLabel(`Row ${row}, column 1`)).toBeFocused()
  await user.button('Run').click()
  await user.button(/^Analyse (it|them) as/, user.dialog).click()
  await expect(user.button('Export report')).toBeVisible()
}

test('each kind of stop is a question, which is asked once', async ({ user }) => {
  test.slow()
  for (const [kind, stop] of Object.entries(STOPS))
    await test.step(kind, async () => {
      await user.button('DTA Companion').click()
      await user.openData(user.write(`${kind}.csv`, delimited(stop.rows)))
      await answerEachWay(user, stop)
    })

  await user.restart()
  for (const kind of Object.keys(STOPS)) {
    await user.showData(`${kind}.csv`)
    await user.button('New analysis', user.main).click()
    await expect(readiness(user), kind).toContainText('Ready to run')
  }
})

test('several thresholds take their card, and another card asks what to do with them', async ({ user }) => {
  await user.openData(user.write('cut-offs.csv', delimited(AT_CUT_OFFS)))
  await user.tab('Question')
  await expect(user.card('Which threshold is best?')).toBeChecked()
  for (const [way, plan] of [
    ['Use the model for several thresholds', 'Find the best threshold of the test from 6 studies'],
    ['Use only the commonest cut-off', 'from 6 studies, with the bivariate model'],
    ['Analyse each cut-off on its own', 'in 3 separate analyses'],
  ]) {
    await user.ask('How accurate is this test?')
    await user.tab('Studies')
    if (way.startsWith('Analyse')) await user.select('Keep only the commonest value of', 'None')
    await user.button(way).click()
    await expect(readiness(user)).toContainText('Ready to run: 6 studies')
    await user.tab('Check and run')
    await expect(user.main).toContainText(plan)
  }
})

test('a tick brings back a struck row, and ticks and ranges keep rows', async ({ user }) => {
  const rows = ROWS.map(([study, ...counts], at) => [
    at === 0 ? struck(study) : study,
    ...counts,
    at === 5 ? 'Children' : 'Adults',
    10 + at,
  ])
  await user.openData(user.write('kept.csv', delimited([[...HEADER, 'Population', 'Mean BMI'], ...rows])))
  await user.tab('Studies')
  await expect(readiness(user)).toContainText('5 studies')
  await user.page.getByRole('checkbox', { name: /^Amber 2001.*struck through/ }).check()
  await expect(readiness(user)).toContainText('6 studies')

  await user.select('Keep by', 'Population')
  await user.page.getByRole('checkbox', { name: /^Adults/ }).check()
  await user.select('Keep by', 'Mean BMI')
  await user.page.getByLabel('From', { exact: true }).fill('11')
  await user.page.keyboard.press('Tab')
  await expect(readiness(user)).toContainText('4 studies')
  await user.checkScreen()
  await user.tab('Check and run')
  await expect(user.main).toContainText('Keep only: in adults and Mean BMI 11 or more')
})

test('a run that is repeated on changed data leads to its question', async ({ user }) => {
  await user.openData(user.write('later.csv', delimited([HEADER, ...ROWS, ['Ginkgo 2001', 14, 9, 2, 999]])))
  await user.run()
  await user.editCell('later.csv', 'Ginkgo 2001', '9', '999')
  await user.showResult()
  await user.button(/^Run again/).click()
  await expect(user.main.getByRole('group', { name: 'Is this a code for a missing count?' })).toBeVisible()
  await expect(user.button(/^Errors 0/)).toBeVisible()
})
