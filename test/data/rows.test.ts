import { describe, expect, test } from 'vitest'
import { inspect } from '../../src/data/inspection.ts'
import { CLEAN, joined, linesOf, logged, read, ROWS, tableOf } from '../support/studies.ts'

const [HEADER, AMBER, BIRCH, CEDAR] = joined().split('\n')
const BODY = [AMBER, BIRCH, CEDAR]

describe('rows that are not studies', () => {
  test.each([
    ['a title', ['Table 2. Accuracy, 2001 to 2007', '', HEADER, ...BODY], 'header-row'],
    [
      'a legend above',
      ['TP = true positive,FP = false positive,FN = false negative,TN = true negative', HEADER, ...BODY],
      'header-row',
    ],
    ['a header in two rows', ['Study,True,False,,True', ',positive,positive,negative,negative', ...BODY], 'header-row'],
    ['units', [HEADER, ',(n),(n),(n),(n)', ...BODY], 'remark-rows'],
    ['a footnote', [HEADER, ...BODY, '', '* Calculated from Smith 2004', 'All counts are per patient'], 'remark-rows'],
    ['abbreviations', [HEADER, ...BODY, 'CT, computed tomography; US, ultrasound; NR, not reported'], 'remark-rows'],
    ['a legend below', [HEADER, ...BODY, 'TP, true positive; FP, false positive; FN, false negative'], 'remark-rows'],
    ['a pooled estimate', [HEADER, ...BODY, 'Sensitivity,0.84'], 'remark-rows'],
    ['the header again', [HEADER, AMBER, HEADER, BIRCH, CEDAR], 'repeated-header'],
    [
      'the header again, in another order',
      [HEADER, AMBER, BIRCH, 'Study,TP,FN,TN,FP', 'Cedar 2007,31,3,1077,9'],
      'repeated-header',
    ],
    ['the spare rows of a template', [HEADER, AMBER, ',,,,,check this', BIRCH, CEDAR, ',0,0,0,0'], 'vacant-rows'],
    ['a total', [HEADER, ...BODY, 'Total (95% CI),66,16,13,1185'], 'total-row'],
    ['a total that is out of date', [HEADER, ...BODY, 'TOTAL,35,7,10,108'], 'total-row'],
    ['a total with years in its label', [HEADER, ...BODY, 'Total 2001-2007,66,16,13,1185'], 'total-row'],
    ['a total with a size in its label', [HEADER, ...BODY, 'Total (n = 1985),1,1,1,1'], 'total-row'],
    ['a total at the top', [HEADER, 'All studies,66,16,13,1185', ...BODY], 'total-row'],
    ['a total without a label', [HEADER, ...BODY, ',66,16,13,1185'], 'total-row'],
    ['a total in another language', [HEADER, ...BODY, 'Yhteensä,66,16,13,1185'], 'total-row'],
    ['subtotals and a mean', [HEADER, AMBER, BIRCH, 'Subtotal,35,7,10,108', CEDAR, 'Mean,22,5.3,4.3,395'], 'total-row'],
  ])('%s is passed over, and the log says so', async (_, lines, code) => {
    const table = await tableOf(lines.join('\n'))
    expect(linesOf(table)).toEqual(CLEAN)
    expect(logged(table, code)).toBeDefined()
  })

  test('a study is never taken for a total by its name or its subgroup', async () => {
    const text =
      'Subgroup,Study,TP,FP,FN,TN\nOverall,Mean 2012,1,2,3,4\nTotal,Sumner,5,6,7,8\nOverall,Min,1,1,1,1\nAll,Sum 2001,7,9,11,14'
    expect(await read(text)).toEqual(['Mean 2012 1 2 3 4', 'Sumner 5 6 7 8', 'Min 1 1 1 1', 'Sum 2001 7 9 11 14'])
  })

  test('nor by its test, nor when its year stands apart', async () => {
    const text = 'Author,Year,Test,TP,FP,FN,TN\nMean,2012,Free PSA,1,2,3,4\n,,Total PSA,5,6,7,8'
    expect(await read(text)).toEqual(['Mean 2012 [Free PSA] 1 2 3 4', 'Mean 2012 [Total PSA] 5 6 7 8'])
  })

  test('a study without counts stays a study, wherever it stands', async () => {
    const lines = [HEADER, 'Alder 1999,,,,', AMBER, 'Dunlin,NR,NR,NR,NR', 'Egret 2010,x,x,x,x', 'Finch,3l,4o,,']
    expect(await read(lines.join('\n'))).toEqual([
      'Alder 1999 - - - -',
      CLEAN[0],
      'Dunlin - - - -',
      'Egret 2010 - - - - bad:x bad:x bad:x bad:x',
      'Finch - - - - bad:3l bad:4o',
    ])
  })

  test('a study behind a # is read, with a warning', async () => {
    const table = await tableOf(joined().replace('Birch', '#Birch'))
    expect([table.records.length, logged(table, 'commented-study').level]).toEqual([3, 'warning'])
  })

  test('a second table with other columns is refused', async () => {
    const lines = [HEADER, AMBER, 'Study,TP,cases,TN,controls', BIRCH]
    await expect(tableOf(lines.join('\n'))).rejects.toThrow(/Row 3 begins a second table/)
  })

  test.each([
    [[HEADER, 'CT', AMBER, BIRCH, '', 'MRI,,,,', CEDAR]],
    [['CT', HEADER, AMBER, BIRCH, '', 'MRI', HEADER, CEDAR]],
    [['CT,TP,FP,FN,TN', AMBER, BIRCH, '', 'MRI,TP,FP,FN,TN', CEDAR]],
  ])('headings keep their sections apart in %j', async (lines) => {
    const { records } = await tableOf(lines.join('\n'))
    expect(records.map(({ study, test }) => `${study} ${test}`)).toEqual([
      'Amber 2001 CT',
      'Birch 2003 CT',
      'Cedar 2007 MRI',
    ])
    expect(await read(lines.join('\n'), { testcolumn: 'none' })).toEqual(CLEAN)
  })
})

describe('blank labels', () => {
  test('continue the row above when they are written once for a run of rows', async () => {
    const byStudy = 'Author,Year,Test,TP,FP,FN,TN\nLi,2001,CT,1,2,3,4\n,,MRI,5,6,7,8\nWu,2002,CT,1,1,1,1'
    expect(await read(byStudy)).toEqual(['Li 2001 [CT] 1 2 3 4', 'Li 2001 [MRI] 5 6 7 8', 'Wu 2002 [CT] 1 1 1 1'])
    const byTest = await tableOf('Test,Study,TP,FP,FN,TN\nCT,Li,1,2,3,4\n,Wu,5,6,7,8\nMRI,Li,1,1,1,1')
    expect(byTest.records.map(({ values }) => values[0])).toEqual(['CT', 'CT', 'MRI'])
    expect(logged(byTest, 'test-from-above').level).toBe('warning')
  })

  test('are otherwise not filled', async () => {
    const table = await tableOf('Study,Test,TP,FP,FN,TN\nLi,CT,1,2,3,4\nWu,CT,1,1,1,1\n,CT,5,6,7,8\nXu,,2,2,2,2')
    expect(linesOf(table).slice(2)).toEqual(['Row 4 [CT] 5 6 7 8', 'Xu 2 2 2 2'])
    expect(logged(table, 'unnamed-study').level).toBe('warning')
  })

  test("a covariate's NA is missing, but its minus beside a plus is not", async () => {
    const { records } = await tableOf('Study,TP,FP,FN,TN,Age,HIV\nA,1,2,3,4,NA,+\nB,1,2,3,4,-,-')
    expect(records.map(({ values }) => values.slice(5))).toEqual([
      ['', '+'],
      ['', '-'],
    ])
  })
})

describe('bad cells', () => {
  test('name the file, row, study, column, value and cure', async () => {
    const { badCells, tables, log } = inspect(await tableOf(`Title\n\n${joined().replace(',31,', ',3l,')}`))
    expect(badCells).toMatchObject([{ row: 6, column: 2, value: '3l' }])
    expect(badCells[0].message).toMatch(/^data, row 6, study "Cedar 2007", column "TP": "3l" is not a number\. Enter/)
    expect([tables, log.at(-1).level]).toEqual([2, 'error'])
  })

  test("a footnote's mark is no fault", async () => {
    expect(await read(joined().replace(',31,', ',31*,').replace(',48', ',48ᵃ'))).toEqual(CLEAN)
  })

  test.each(['Birch, 2003,15,2,6,48', 'Birch 2003,15,2,6,1,048'])(
    'a stray comma in %j does not move the counts unnoticed',
    async (line) => {
      const { records } = await tableOf([HEADER, AMBER, line, CEDAR].join('\n'))
      expect(records.map(({ badCells }) => badCells.length)).toEqual([0, 1, 0])
    },
  )

  test('nor when it is in every row, or the last column is blank', async () => {
    expect(inspect(await tableOf(joined(ROWS).replace(/ (?=20)/g, ', '))).tables).toBe(0)
    const table = await tableOf([`${HEADER},Notes`, `${AMBER},`, 'Birch, 2003,15,2,6,48,', `${CEDAR},`].join('\n'))
    expect(table.records.map(({ badCells }) => badCells.length)).toEqual([0, 1, 0])
  })

  test('a comma in a remark after the counts is only a warning', async () => {
    const table = await tableOf([`${HEADER},Notes`, `${AMBER},small, old`, `${BIRCH},`, `${CEDAR},`].join('\n'))
    expect([linesOf(table), logged(table, 'uneven-row').level]).toEqual([CLEAN, 'warning'])
  })
})
