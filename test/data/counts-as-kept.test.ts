import { describe, expect, test } from 'vitest'
import { CLEAN, joined, linesOf, logged, read, readingOf, ROWS, tableOf } from '../support/studies.ts'

const BODY = ROWS.slice(1)
const under = (...header) => joined([['Study', ...header], ...BODY])
const studies = async (text) => (await tableOf(text)).records.map(({ study }) => study)

describe('an author who is named like a total', () => {
  const withRow = (...row) =>
    joined([ROWS[0], ['Amber', 20, 5, 4, 60], ['Birch', 15, 2, 6, 48], row, ['Dahl', 9, 1, 2, 30]])

  test.each(['Sum et al.', 'Mean et al', 'Overall JE', 'Sum and Li', 'Sum [12]', 'Sum', 'Mean'])(
    '%j is a study',
    async (name) => {
      expect(await studies(withRow(name, 7, 3, 2, 25))).toEqual(['Amber', 'Birch', name, 'Dahl'])
    },
  )

  test('a bare surname draws a warning', async () => {
    expect(logged(await tableOf(withRow('Sum', 7, 3, 2, 25)), 'total-or-study').message).toContain('row 4 ("Sum")')
  })

  test.each([
    ['Sum', 35, 7, 10, 108],
    ['Sum', 35, 7, 10, 102],
    ['Mean', 17.5, 3.5, 5, 54],
    ['Total', 7, 3, 2, 25],
  ])('%j with %j is not', async (...row) => expect(await studies(withRow(...row))).toEqual(['Amber', 'Birch', 'Dahl']))
})

test('numbered namesakes are one study only where they count the same people', async () => {
  const rows = [
    '1,Alder,5,20,5,4,60',
    '2,Alder,10,15,2,9,63',
    '3,Birch,5,9,1,2,30',
    '4,Birch,10,30,4,9,70',
    '5,Birch,20,25,2,14,72',
    '6,Cedar,5,8,1,2,20',
    '7,Elm,5,7,1,2,20',
  ]
  const names = ['Alder', 'Alder', 'Birch (3)', 'Birch (4)', 'Birch (4)', 'Cedar', 'Elm']
  expect(await studies(`ID,Author,Cutoff,TP,FP,FN,TN\n${rows.join('\n')}`)).toEqual(names)
})

test.each([
  ['index,comparator', 'Kit,Smear', '1', '2'],
  ['Comparator test,Index test', 'Smear,Kit', '1', '2'],
  ['Assay A,Method,Assay B', 'Kit,Manual,Smear', '1', '2'],
  ['Test,Comparator', 'Kit,Smear', '_index', '_comp'],
  ['marker1,marker2', 'Kit,Smear', '1', '2'],
])('two tables in a row take their names from %j', async (header, names, first, second) => {
  const counts = [first, second].flatMap((label) => ['tp', 'fp', 'fn', 'tn'].map((count) => count + label))
  const lines = await read(`study,${header},${counts}\nAmber 2001,${names},1,2,3,4,5,6,7,8`)
  expect(lines).toEqual(['Amber 2001 [Kit] 1 2 3 4', 'Amber 2001 [Smear] 5 6 7 8'])
})

describe('counts that stand twice', () => {
  const twice = (header, change = 0) =>
    joined([[...ROWS[0], ...header], ...BODY.map((row) => [...row, ...row.slice(1).map((count) => count + change)])])

  test.each([['tp,fp,fn,tn'], ['TP,FP,FN,TN'], ['True positives,False positives,False negatives,True negatives']])(
    'alike under %j are one table',
    async (header) => expect(await read(twice(header.split(',')))).toEqual(CLEAN),
  )

  test('and differ are a question, which their own names answer', async () => {
    const text = twice(['tp', 'fp', 'fn', 'tn'], 1)
    const { doubt } = await readingOf(text)
    expect(await read(text, doubt.choices[0].options)).toEqual(CLEAN)
    expect((await read(text, { tp: 'tp', fp: 'fp', fn: 'fn', tn: 'tn' }))[0]).toBe('Amber 2001 21 6 5 61')
  })
})

describe("headings of the test's and the reference's results", () => {
  test.each([
    'Scan + Biopsy +,Scan + Biopsy −,Scan − Biopsy +,Scan − Biopsy −',
    'Culture+/X-ray+,Culture-/X-ray+,Culture+/X-ray-,Culture-/X-ray-',
    'Test positive and CT positive,Test positive and CT negative,Test negative and CT positive,Test negative and CT negative',
  ])('%s', async (header) => expect(await read(under(header))).toEqual(CLEAN))

  test('that do not show the reference are a question', async () => {
    const text = under('CT+ MRI+', 'CT+ MRI-', 'CT- MRI+', 'CT- MRI-')
    const [first, second] = (await readingOf(text)).doubt.choices
    expect(first.label).toBe('MRI is the reference standard')
    expect(await read(text, first.options)).toEqual(CLEAN)
    expect((await read(text, second.options))[0]).toBe('Amber 2001 20 4 5 60')
  })
})

describe('one arm alone', () => {
  test.each([
    ['TP,FN', '20,4', '20 - 4 -'],
    ['TP,Diseased', '20,24', '20 - 4 -'],
    ['TN,FP', '60,5', '- 5 - 60'],
  ])('under %j is read, with a note', async (header, cells, counts) => {
    const table = await tableOf(`Study,${header}\nAmber 2001,${cells}`)
    expect(linesOf(table)).toEqual([`Amber 2001 ${counts}`])
    expect(logged(table, 'one-arm').level).toBe('note')
  })

  test('is a warning beside two other columns of counts, and is refused beside a part of the other arm', async () => {
    expect(logged(await tableOf(under('TP', 'Alarms', 'FN', 'Clear')), 'one-arm').level).toBe('warning')
    expect((await readingOf(under('TP', 'FP', 'FN', 'Clear'))).doubt.code).toBe('missing-column')
  })
})

test('counts are worked out from size, prevalence and percentages, once that is asked for', async () => {
  const text =
    'Study,N,Prevalence,Sensitivity,Specificity\nAmber 2001,89,0.27,83.3%,92.3%\nBirch 2003,1000,0.10,80%,90.0%'
  expect((await readingOf(text)).doubt.code).toBe('counts-not-given')
  const table = await tableOf(text, { roundcounts: 'y' })
  expect(linesOf(table)).toEqual([CLEAN[0], 'Birch 2003 80 90 20 810'])
  expect(table.records[1].slips).toContainEqual({ code: 'several-tables-fit', detail: 'TP + FN from 95 to 105' })
})

test.each([
  [
    ['_1.5', '_15'],
    ['1.5', 'Test 15'],
  ],
  [
    [' -1', ' 1'],
    ['−1', 'Test 1'],
  ],
  [
    [' (1:10)', ' (≥0,5 mg)'],
    ['1:10', '≥0,5 mg'],
  ],
])('sets of counts for the thresholds %j keep them', async (labels, tests) => {
  const header = labels.flatMap((label) => ROWS[0].slice(1).map((count) => count + label))
  const { records } = await tableOf(
    joined(
      [
        ['Study', ...header],
        ['Amber 2001', 1, 2, 3, 4, 5, 6, 7, 8],
      ],
      ';',
    ),
  )
  expect(records.map(({ test }) => test)).toEqual(tests)
})
