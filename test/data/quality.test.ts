import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { inspect } from '../../src/data/inspection.ts'
import { readDataFile } from '../../src/data/node/read-file.ts'
import { certaintyFrom } from '../../src/data/quality/grade.ts'
import { readGrades } from '../../src/data/quality/grade-file.ts'
import { readQuality } from '../../src/data/quality/quality.ts'
import { requireTable } from '../../src/data/read-studies.ts'
import { graded, JUDGED } from '../support/judged.ts'
import { tableOf } from '../support/report-runs.ts'

const fixture = (name) => readDataFile(`test/fixtures/typed/${name}`)
const typed = (csv) => ({
  name: 'q.csv',
  path: null,
  kind: 'typed',
  sheets: [{ name: '', cells: Papa.parse(csv, { delimiter: ',' }).data }],
  log: [],
})
const TWO = tableOf("study,tp,fp,fn,tn\nAmber 2001,9,2,3,20\nO'Birch 2003,8,1,4,30")
const judgements = (csv, table = TWO) => readQuality(table, typed(csv)).quality.rows.map((row) => row.judgements)
const counts = ({ quality }) =>
  quality.domains.map(({ kind, name, low, high, unclear, missing }) => [kind, name, low, high, unclear, missing])

test("MetaDTA's codes are 1 low, 2 high and 3 unclear, and the log says so", () => {
  const inspection = inspect(tableOf(JUDGED))
  expect(inspection.quality.tool).toBe('QUADAS-2')
  expect(counts(inspection)[0]).toEqual(['bias', 'Patient selection', 8, 3, 1, 0])
  expect(counts(inspection)[6]).toEqual(['applicability', 'Reference standard', 10, 0, 2, 0])
  expect(inspection.log.map(({ code }) => code)).toContain('quality-codes')
})

test('an untidy file: names are matched, and what is unmatched or unreadable is named', async () => {
  const inspection = inspect(requireTable(await fixture('twelve-studies.csv')), await fixture('quadas-3.csv'))
  expect(inspection.quality.tool).toBe('QUADAS-3')
  expect(counts(inspection)[1]).toEqual(['bias', 'Index test', 9, 0, 1, 2])
  const message = (code) => inspection.log.find((entry) => entry.code === code).message
  expect(message('unjudged-study')).toContain('"Study 12"')
  expect(message('unmatched-study')).toContain('"Study 40"')
  expect(message('bad-judgement')).toContain('"Hgh" (row 5, "Applicability: Index test")')
})

test('a study counts once, by its worst row', async () => {
  const inspection = inspect(requireTable(await fixture('quadas-c.csv')))
  expect(inspection.quality.tool).toBe('QUADAS-C')
  expect(counts(inspection)[1]).toEqual(['bias', 'Index test', 2, 5, 3, 0])
})

test("a RevMan review's items", async () => {
  const inspection = inspect(requireTable(await fixture('quadas-items.rm5')))
  expect(inspection.quality.tool).toBe('QUADAS')
  expect(counts(inspection)[0]).toEqual(['bias', 'Representative spectrum?', 2, 1, 3, 0])
})

describe('a file of judgements', () => {
  test.each([
    [
      'a title and a footnote',
      'Table 2\n\nStudy,Blinding\namber_2001,Low risk\nOBirch (2003),HIGH\n\nAgreed by two readers',
    ],
    ['the year in its own column', "Author,Year,Blinding\nAmber,2001,L\nO'Birch,2003,H"],
    ['no name over the studies', ",Blinding\nAmber 2001,low\nO'Birch 2003,high"],
  ])('with %s', (_, csv) => {
    expect(judgements(csv)).toEqual([['low'], ['high']])
    expect(readQuality(TWO, typed(csv)).log).toEqual([])
  })

  test("with QUADAS-2's two rows of headings", () => {
    const csv =
      'Study,Risk of bias,,Applicability concerns\n,Patient selection,Index test,Patient selection\nAmber 2001,L,U,H'
    const { quality } = readQuality(TWO, typed(csv))
    expect(quality.domains.map(({ kind }) => kind)).toEqual(['bias', 'bias', 'applicability'])
    expect(quality.rows[0].judgements).toEqual(['low', 'unclear', 'high'])
  })

  test('is matched by test where it names one, and by the worst of rows that disagree', () => {
    const table = tableOf('study,test,tp,fp,fn,tn\nA,CT,9,2,3,20\nA,MRI,8,1,4,30\nB,CT,7,1,2,9\nB,MRI,7,1,2,9')
    const csv = 'Study,Test,Blinding\nA,ct,low\nA,MRI,unclear\nB,,low\nB,,high'
    expect(judgements(csv, table).flat()).toEqual(['low', 'unclear', 'high', 'high'])
    expect(readQuality(table, typed(csv)).log.map(({ code }) => code)).toEqual(['judged-twice'])
  })

  test('does not confuse studies that differ only in punctuation', () => {
    const table = tableOf('study,tp,fp,fn,tn\nSite 1.1,9,2,3,20\nSite 11,8,1,4,30')
    expect(judgements('Study,Blinding\nSite 11,high\nSite 1.1,low', table).flat()).toEqual(['low', 'high'])
  })

  test('whose numbers have no prefix to say what they mean is refused', () => {
    expect(() => judgements('Study,D1,D2\nAmber 2001,1,2')).toThrow('has no judgements of study quality')
  })
})

test('columns of the data that only look like judgements are left alone', () => {
  const table = tableOf(
    'study,tp,fp,fn,tn,c_reactive,dose,Index test,Overall\nA,9,2,3,20,1,low,CT,low\nB,8,1,4,30,2,high,CT,high',
  )
  expect(readQuality(table)).toEqual({ quality: null, log: [] })
})

describe('GRADE', () => {
  test.each([
    [[0, 0, 0, 0, 0], 'high'],
    [[0, 1, 0, 0, 0], 'moderate'],
    [[2, 0, 0, 0, 0], 'low'],
    [[2, 2, 1, 0, 0], 'very low'],
    [[2, 2, 1, 0, null], null],
    [[0, 0, 0, 0], null],
  ])('steps %j give %s', (steps, certainty) => {
    expect(
      certaintyFrom([...graded('sensitivity', steps), ...graded('specificity', [1, 1, 1, 1, 1])], 'sensitivity'),
    ).toBe(certainty)
  })

  test('a file may give words or negative steps', () => {
    const grades = readGrades(
      typed(
        'Outcome,Domain,Steps\nSensitivity,Risk of Bias,very serious\nspecificity,imprecision,-1\nspecificity,indirectness,',
      ),
    )
    expect(grades.map(({ steps }) => steps)).toEqual([2, 1, null])
  })

  const steps = (csv) =>
    readGrades(typed(csv)).map(({ outcome, domain, steps, reason }) => `${outcome} ${domain} ${steps} ${reason}`.trim())
  const JUDGED_STEPS = [
    'sensitivity imprecision 3 Few events',
    'sensitivity publication bias 0',
    'specificity imprecision 0',
    'specificity publication bias 1',
  ]

  test.each([
    [
      'the outcome written once',
      'Outcome,Domain,Judgement,Reason\nSensitivity,Imprecision,Extremely serious,Few events\n,Publication bias,Undetected\n,Certainty,Very low\nSpecificity,Imprecision,Not serious\n,Publication bias,Strongly suspected',
    ],
    [
      "a row for each outcome, as in GRADE's evidence profile",
      'Table 3\nOutcome,Studies,Imprecision,Publication bias,Certainty\nTrue positives,8,extremely serious (Few events),none,Very low\nFalse negatives,,,,\nTrue negatives,8,not serious b,publication bias strongly suspected,Moderate',
    ],
    [
      'a row for each domain',
      ',Sensitivity,Reason,Specificity,Reason\nImprecision,-3,Few events,0,\nPublication bias,not detected,,-1,',
    ],
  ])('a file with %s', (_, csv) => expect(steps(csv).sort()).toEqual(JUDGED_STEPS))

  test.each([
    [
      'sensitivity,indirectness,3',
      'q.csv, row 2, column "steps": "3" is not allowed. Write not serious (0), serious (1) or very serious (2).',
    ],
    ['', 'holds no GRADE judgements'],
    ['accuracy,imprecision,1', 'Write sensitivity or specificity.'],
    ['sensitivity,imprecision,1\nsensitivity,Imprecision,0', 'row 3 judges imprecision for sensitivity, as row 2 does'],
  ])('%j is refused', (rows, message) => {
    expect(() => readGrades(typed(`outcome,domain,steps\n${rows}`))).toThrow(message)
  })
})
