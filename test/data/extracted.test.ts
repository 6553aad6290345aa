import { describe, expect, test } from 'vitest'
import { inspect } from '../../src/data/inspection.ts'
import { parsePasted } from '../../src/data/split/pasted.ts'
import { CLEAN, joined, linesOf, logged, read, readingOf, ROWS, tableOf } from '../support/studies.ts'
import { workbook } from '../support/workbooks.ts'

const BODY = ROWS.slice(1)
const ROUND = { roundcounts: 'y' }
const sheet = (header, row) => [
  ...header.map((line) => line.split('|')),
  ...BODY.map(([study, ...counts]) => [study, ...row(...counts)]),
]
const warned = async (text, code, options = {}) => logged(inspect(await tableOf(text, options)), code)

describe.each([
  ['n (%)', ['Study|TP|FP|FN|TN'], (...counts) => counts.map((count) => `${count} (8.5%)`)],
  [
    'n (%) without the sign',
    ['Study|TP n (%)|FP n (%)|FN n (%)|TN n (%)'],
    (...counts) => counts.map((count) => `${count} (8)`),
  ],
  ['% (n)', ['Study|TP % (n)|FP % (n)|FN % (n)|TN % (n)'], (...counts) => counts.map((count) => `80 (${count})`)],
  ['n/N', ['Study|Sensitivity (n/N)|Specificity (n/N)'], (tp, fp, fn, tn) => [`${tp}/${tp + fn}`, `${tn}/${tn + fp}`]],
  [
    '% (n/N) [CI]',
    ['Table 2', 'Study|Spec|Sens'],
    (tp, fp, fn, tn) => [`90% (${tn}/${tn + fp}) [80-95]`, `83.3 (${tp}/${tp + fn})`],
  ],
  ['TP and TN out of their groups', ['Study|TP|TN'], (tp, fp, fn, tn) => [`${tp}/${tp + fn}`, `${tn}/${tn + fp}`]],
  ['a formula over n/N', ['Study|TP/(TP+FN)|TN/(TN+FP)'], (tp, fp, fn, tn) => [`${tp}/${tp + fn}`, `${tn}/${tn + fp}`]],
  [
    'each count out of its group',
    ['Study|TP|FP|FN|TN'],
    (tp, fp, fn, tn) => [`${tp}/${tp + fn}`, fp, fn, `${tn}/${tn + fp}`],
  ],
  ['four in a cell', ['Study|TN/FN/FP/TP'], (...counts) => [counts.toReversed().join(' / ')]],
  ['four in a cell, with commas', ['Study|TP, FP, FN, TN'], (...counts) => [counts.join(', ')]],
  ['two in a cell', ['Study|TP/FP|FN/TN'], (tp, fp, fn, tn) => [`${tp}/${fp}`, `${fn}/${tn}`]],
  ['three and the total', ['Study|FP|FN|TN|Sample size'], (tp, fp, fn, tn) => [fp, fn, tn, tp + fp + fn + tn]],
  ['one group and the total', ['Study|N|Diseased|TP|TN'], (tp, fp, fn, tn) => [tp + fp + fn + tn, tp + fn, tp, tn]],
  ['cases that are everyone', ['Study|No. of cases|TP|FP|FN'], (tp, fp, fn, tn) => [tp + fp + fn + tn, tp, fp, fn]],
  ['footnotes', ['Study|TPᵃ|FP|FN|TN'], (tp, fp, fn, tn) => [`${tp}a`, `${fp}¹,²`, `${fn}[3]`, `${tn}†`]],
  [
    'disease over result',
    ['Study|Reference +||Reference -|', '|Positive|Negative|Positive|Negative'],
    (tp, fp, fn, tn) => [tp, fn, fp, tn],
  ],
  [
    'result over disease',
    ['|Test positive||Test negative|', 'Study|Diseased|Healthy|Diseased|Healthy'],
    (...counts) => counts,
  ],
  [
    'a named disease over result',
    ['Study|Cancer||No cancer|', '|MRI +|MRI -|MRI +|MRI -'],
    (tp, fp, fn, tn) => [tp, fn, fp, tn],
  ],
  ['result over pathology', ['|Positive||Negative|', 'Study|Malignant|Benign|Malignant|Benign'], (...counts) => counts],
  ['disease and result in one', ['Study|D+ T+|D- T+|D+ T-|D- T-'], (...counts) => counts],
  ['the size of a test set', ['Study|Test|TP|FP|FN|TN'], (tp, fp, fn, tn) => [tp + fp + fn + tn, tp, fp, fn, tn]],
])('%s', (_, header, row) => {
  const rows = sheet(header, row)
  test('is read from text, a workbook, a web page and the clipboard', async () => {
    const html = `<table>${rows.map((cells) => `<tr><td>${cells.join('<td>')}`).join('')}</table>`
    const pasted = joined(parsePasted(joined(rows, '\t')), '\t')
    for (const content of [joined(rows, ';'), workbook({ Data: rows }), html, pasted])
      expect(await read(content)).toEqual(CLEAN)
  })
})

describe('what stays a fault', () => {
  test.each(['3l', '4o', '12 (8.5%) x', '80%', '80.0 (12)', '12/99'])('%s is a bad count', async (text) => {
    expect(await read(`Study;TP;FP;FN;TN\nA;${text};1;3;9\nB;1;2;3;4`)).toEqual([
      expect.stringContaining(`bad:${text}`),
      'B 1 2 3 4',
    ])
  })

  test.each(['1/2/3', '12', '1/2/3/4/5', '1/x/3/4'])(
    '%s is not four counts, and is marked in its own cell',
    async (text) => {
      const { badCells } = inspect(await tableOf(`Study,TP/FP/FN/TN,Age\nA,1/2/3/4,50\nB,${text},60`))
      expect(badCells).toMatchObject([{ row: 3, column: 2, value: text }])
    },
  )

  test('a total below the other counts', async () => {
    expect(await read('Study,N,TP,FP,FN\nA,5,1,2,3')).toEqual(['A 1 2 3 - bad:5'])
  })

  test.each([
    ['Study,TP,FP,FN,TN\n,(%),(%),(%),(%)\nA,8,3,2,87', /percentages/],
    ['Study,TP (%),FP (%),FN (%),TN (%)\nA,8,3,2,87', /percentages/],
    ['Study,Patients,N,TP,FP,FN\nA,10,20,1,2,3', /--samplesize/],
    ['Study,TP,TN\nA,12/142,123/142', /false positives/],
    ['ID,SEN,SPE\nA,80,90', /sensitivity and specificity/i],
    [
      `Patient,Result,Biopsy\n${[...Array(12).keys()].map((id) => `${id},${id % 2},${id % 3 ? 'yes' : 'no'}`).join('\n')}`,
      /row for each patient/,
    ],
  ])('%j is refused for its cause', (text, cause) => expect(tableOf(text)).rejects.toThrow(cause))
})

test('packed counts under a second header follow its order', async () => {
  const text = 'Study,TP/FP/FN/TN,Age\nA,1/2/3/4,5\nStudy,TP/FN/FP/TN,Age\nB,1/3/2/4,5\nC,NR,5'
  expect(await read(text)).toEqual(['A 1 2 3 4', 'B 1 2 3 4', 'C - - - -'])
})

test('two tests can each have their fractions', async () => {
  const text = 'Study,CT sensitivity,CT specificity,MRI sensitivity,MRI specificity\nA,8/10,7/9,6/10,5/9'
  expect(await read(text)).toEqual(['A [CT] 8 2 2 7', 'A [MRI] 6 4 4 5'])
})

test('"Cases" is everyone only with a warning, and the user can say otherwise', async () => {
  const text = 'Study,Cases,TP,FP,TN\nA,142,12,4,123'
  expect(await read(text)).toEqual(['A 12 4 3 123'])
  expect(await warned(text, 'cases-or-everyone')).toMatchObject({ severity: 'doubt' })
  expect(await read(text, { diseased: 'Cases' })).toEqual(['A 12 4 130 123'])
  expect(await read(text, { samplesize: 'Cases' })).toEqual(['A 12 4 3 123'])
  expect(await warned('Study,Cases,TP,FP,TN\nA,15,12,4,123', 'cases-or-everyone')).toBeUndefined()
})

test("R's row numbers are no counts, even after a filter", async () => {
  const rows = (numbers) => numbers.map((number) => `${number} 12 4 3 123`).join('\n')
  expect(await read(`TP FP FN TN\n${rows([1, 2, 3])}`)).toEqual([2, 3, 4].map((row) => `Row ${row} 12 4 3 123`))
  expect((await read(`  TP FP FN TN\n${rows([2, 5, 6, 9])}`))[0]).toBe('Row 2 12 4 3 123')
})

describe('rows under a study', () => {
  const studies = async (...lines) =>
    (await tableOf(['Study,Site,TP,FP,FN,TN', ...lines].join('\n'))).records.map(({ study, test, values }) =>
      [study, test, values[1], values[6]].filter(Boolean).join('|'),
    )

  test.each([
    [
      ['Li 2001,UK', '  Men,,1,2,3,4', '  Women,,2,3,4,5', 'Wu 2002,,1,1,1,2'],
      ['Li 2001|UK|Men', 'Li 2001|UK|Women', 'Wu 2002'],
    ],
    [
      ['Li 2001', 'Reader 1,,1,2,3,4', 'Reader 2,,2,3,4,5'],
      ['Li 2001|Reader 1', 'Li 2001|Reader 2'],
    ],
    [
      ['Li', ' Reader A,,1,2,3,4', 'Wu', ' Reader A,,2,3,4,5'],
      ['Li|Reader A', 'Wu|Reader A'],
    ],
    [
      ['Li 2001', 'CT,,1,2,3,4', 'Wu 2002', 'CT,,2,3,4,5'],
      ['Li 2001|CT', 'Wu 2002|CT'],
    ],
    [
      ['CT', '  Li 2001,,1,2,3,4', 'MRI', '  Wu,,2,3,4,5'],
      ['Li 2001|CT|CT', 'Wu|MRI|MRI'],
    ],
    [
      ['Li 2001,,1,2,3,4', ' CEDAR trial,,2,3,4,5'],
      ['Li 2001', 'CEDAR trial'],
    ],
    [
      ['Li 2001', 'CEDAR trial,,2,3,4,5'],
      ['Li 2001', 'CEDAR trial'],
    ],
  ])('in %j', async (lines, expected) => expect(await studies(...lines)).toEqual(expected))
})

test.each([
  ['Study,Author', ['1,Li', '2,Wu', '3,Li'], ['Li (1)', 'Wu', 'Li (3)']],
  ['Study,Author,Test', ['1,Li,CT', '1,Li,MRI', '2,Li,CT'], ['Li (1)', 'Li (1)', 'Li (2)']],
  ['Study,Author,Test', ['1,Li,CT', '2,Li,MRI', '3,Wu,CT'], ['Li', 'Li', 'Wu']],
  ['ID,Author,Cut-off', ['1,Li,10', '2,Li,20', '3,Wu,10'], ['Li', 'Li', 'Wu']],
  ['ID,Author', ['1,Li 2001', '2,Li 2001', '3,Wu 2002'], ['Li 2001', 'Li 2001', 'Wu 2002']],
  ['Study,Author,Test', ['1,Li,CT', '2,Wu,CT', '1,Wu,MRI'], ['Li', 'Wu', 'Wu']],
])('under %s, the studies of %j are %j', async (header, rows, expected) => {
  const { records } = await tableOf(
    [`${header},TP,FP,FN,TN`, ...rows.map((row, at) => `${row},${at + 5},2,3,9`)].join('\n'),
  )
  expect(records.map(({ study }) => study)).toEqual(expected)
})

describe('slips', () => {
  const HEADER = 'Study,N,TP,FP,FN,TN'
  const SOUND = [
    'Amber 2001,89,20,5,4,60',
    'Birch 2003,71,15,2,6,48',
    'Cedar 2007,120,31,9,3,77',
    'Daisy 2008,164,42,3,9,110',
  ]
  const withRows = (...rows) => [HEADER, ...SOUND, ...rows].join('\n')

  test.each([
    ['size-disagrees', ['Elm 2010,107,26,12,7,620'], /Elm 2010 \(row 6: 665, not 107\)/, [6]],
    ['same-counts', ['Cédar et al. (2007) [14],120,31,9,3,77'], /the same counts.*"Cedar 2007" with "Cédar/, [4, 6]],
    [
      'excluded-heading',
      ['Excluded (n = 1)', 'Elm 2010,,9,2,3,40', 'Later additions', 'Fir 2011,,8,1,2,30'],
      /Elm 2010 \(row 7\)\./,
      [7],
    ],
    ['missing-code', ['Elm 2010,,14,999,2,999'], /Elm 2010 \(row 6: FP 999, TN 999\)/, [6]],
    ['missing-code', ['Elm 2010,,14,3,2,9999'], /TN 9999/, [6]],
    ['reversed-specificity', ['Elm 2010,,31,240,5,9'], /FP and TN.*Elm 2010 \(row 6: 4%\)/, [6]],
    ['reversed-sensitivity', ['Elm 2010,,3,9,31,90'], /TP and FN.*Elm 2010/, [6]],
    ['year-in-count', ['ELM trial,,1987,9,5,240'], /ELM trial/, [6]],
    ['bracket-ignored', ['Elm 2010,,14 (12),3,2,40'], /"14 \(12\)" as 14/, [6]],
  ])('%s names its study and its rows', async (code, rows, message, marked) => {
    const text = code === 'year-in-count' ? withRows(...rows).replace(/^([^,]*),[^,]*/gm, '$1') : withRows(...rows)
    expect(await warned(text, code)).toMatchObject({
      severity: 'doubt',
      message: expect.stringMatching(message),
      rows: marked,
    })
  })

  test.each([
    ['sound data', withRows()],
    ['the same small table by chance', withRows('Elm 2010,89,20,5,4,60')],
    ['a large study', withRows('Elm 2010,,20,5,4,999', 'Fir 2011,,20,50,4,1500')],
    ['a low threshold', withRows('Elm 2010,,100,81,0,19')],
    ['numbers enrolled', [HEADER, ...SOUND.map((row) => row.replace(/,\d+/, ',200'))].join('\n')],
  ])('%s draw no warning', async (_, text) => {
    expect(inspect(await tableOf(text)).log.filter(({ level }) => level !== 'note')).toEqual([])
  })

  test('a footnote letter is a warning, but no doubt', async () => {
    const entry = await warned(withRows('Elm 2010,,26a,3,2,40'), 'footnote-letter')
    expect([entry.level, entry.severity, entry.rows]).toEqual(['warning', undefined, [6]])
  })
})

describe('roundcounts', () => {
  const PRINTED = 'Study,Diseased,Healthy,Sensitivity,Specificity'

  test('rounds halves up, on request only, and names the studies', async () => {
    const text = 'Study,TP,FP,FN,TN\nA,12.5,3.49,2.5,9\nB,1,2,3,4'
    expect(inspect(await tableOf(text)).badCells[0]).toMatchObject({
      canBeRounded: true,
      message: expect.stringContaining('roundcounts'),
    })
    expect(await read(text, { roundcounts: false })).toEqual(await read(text))
    expect(await read(text, ROUND)).toEqual(['A 13 3 3 9', 'B 1 2 3 4'])
    expect(await warned(text, 'counts-rounded', ROUND)).toMatchObject({
      rows: [2],
      message: expect.stringContaining('A (row 2)'),
    })
  })

  test('does not make counts of proportions, nor hide a continuity correction or a thousand', async () => {
    expect((await read('Study,TP,FP,FN,TN\nA,0.1,0.05,0.05,0.8', ROUND))[0]).toMatch(/^A - - - - bad/)
    const doubtful = await warned('Study,TP,FP,FN,TN\nA,9.5,0.5,2.5,7.5\nB,9,1,2,1.466', 'rounding-doubtful', ROUND)
    expect(doubtful.message).toMatch(/continuity correction.*"1.466"/)
  })

  test.each([
    `${PRINTED}\nA,15,127,80.0,96.9`,
    `${PRINTED}\nA,15,127,80%,96.9%`,
    `${PRINTED}\nA,15,127,0.8,0.97`,
    `${PRINTED}\nA,15,127,80 (52-96),97 (92-99)`,
    'Study;N;Cases;Se;Sp\nA;142;15;80,0;96,9',
    'ID,Ill,Well,SEN,SPE\nA,15,127,80.0,96.9',
  ])('is offered for %j, and works its counts out', async (text) => {
    const { choices } = (await readingOf(text)).doubt
    const table = await tableOf(text, choices[0].options)
    expect([linesOf(table), table.records[0].slips]).toEqual([['A 12 4 3 123'], [{ code: 'counts-worked-out' }]])
  })

  test('fills only the rows that lack counts', async () => {
    const text = `${PRINTED},TP,FP,FN,TN\nA,15,127,80,96.9,NR,NR,NR,NR\nB,10,10,80,90,8,1,2,9`
    expect(await warned(text, 'counts-not-worked-out')).toMatchObject({ rows: [2], offer: { options: ROUND } })
    expect(await read(text, ROUND)).toEqual(['A 12 4 3 123', 'B 8 1 2 9'])
  })

  test('warns when several tables fit, or none', async () => {
    const text = `${PRINTED}\nA,400,10,80,90\nB,15,10,83.0,90\nC,10,10,180,90`
    expect((await warned(text, 'several-tables-fit', ROUND)).message).toContain('A (row 2: TP from 318 to 322)')
    expect(await warned(text, 'no-table-fits', ROUND)).toMatchObject({ rows: [3], severity: 'doubt' })
    expect((await read(text, ROUND))[2]).toContain('bad:180')
  })
})

test.each([
  ['Study ID ,TP/FP/FN/TN\nA 2001,12/4/3/123\nB 2002,NR', 'A 2001 12 4 3 123'],
  ['Study,TP,FP,FN,TN\n*A*,12 (8%),4 (3%),3 (2%),123 (87%)', '*A* 12 4 3 123'],
  ['Study,Diseased,Healthy,Se,Sp\n,-,-,%,%\nA,15,127,8.00E+01,９６.９', 'A 12 4 3 123'],
])('%j is read in spite of its form', async (text, line) => expect((await read(text, ROUND))[0]).toBe(line))

test('a numbered footnote is no study, even above a total', async () => {
  expect(await read(`${joined()}\n1 Includes two unclear results\nTotal,66,16,13,1185`)).toEqual(CLEAN)
})

test('a count that runs 1, 2, 3 may be the row numbers', async () => {
  const rows = [1, 2, 3, 4, 5].map((number) => `${number},12,4,3,123`)
  expect(await warned(['TP,FP,FN,TN,Age', ...rows].join('\n'), 'row-numbers')).toMatchObject({ severity: 'doubt' })
})
