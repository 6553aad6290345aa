import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { dta } from '../support/dta.ts'
import { MARKERS } from '../support/plans.ts'
import { scratch } from '../support/scratch.ts'

const QUICK = ['--limits', 'standard', '--qcheck', 'n']
const linesOf = ({ stdout }) =>
  JSON.parse(stdout).analyses.map(({ name, studies, answer }) => [name, studies, answer?.inference])

test("a row reads its own file from the plan's folder, and the saved plan repeats the review from another", () => {
  const at = scratch()
  mkdirSync(at('plans'))
  writeFileSync(at('markers.csv'), MARKERS)
  writeFileSync(at('plans', 'few.csv'), MARKERS.split('\n').slice(0, 12).join('\n'))
  writeFileSync(at('plans', 'plan.csv'), 'Analysis,test,dtfile\nAll,Marker A,\nFew,Marker A,.\\few.csv\n')
  const first = dta(
    ['review', 'markers.csv', '--plan', 'plans/plan.csv', '--saveplan', 'again.xlsx', '--json', ...QUICK],
    at(),
  )
  expect(linesOf(first)).toEqual([
    ['All', 21, 'standard'],
    ['Few', expect.toSatisfy((studies) => studies < 12), 'standard'],
  ])
  expect(linesOf(dta(['review', 'markers.csv', '--plan', 'again.xlsx', '--json'], at()))).toEqual(linesOf(first))

  expect(dta(['review', 'markers.csv', '--saveplan', 'again.xlsx', ...QUICK], at()).status).toBe(0)

  writeFileSync(at('plans', 'plan.csv'), 'Analysis,dtfile\nLost,lost.csv\n')
  expect(dta(['review', 'markers.csv', '--plan', 'plans/plan.csv'], at())).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/row 2, column "dtfile".*lost\.csv/),
  })
})

test('a stopped analysis gives exit 1, and the rest their report and its supplement; an edited supplement is kept', () => {
  const at = scratch()
  writeFileSync(
    at('data.csv'),
    `${MARKERS.trimEnd()}\nAdler 2005,Marker B,Adults,3 U/mL,Cohort,Primary care,30,16,23,281,Low,Low,Low,Low\n`,
  )
  writeFileSync(at('r (supplement).txt'), 'My own words.')
  const { status, stdout } = dta(['review', 'data.csv', '--out', 'r.txt', ...QUICK], at())
  expect(status).toBe(1)
  expect(stdout).toMatch(/Marker B +14 +Not analysed[^]*ERROR: Marker B: .*Wrote .*r \(supplement\)\.txt/s)
  expect(readFileSync(at('r.txt'), 'utf8')).toMatch(/Notes for the authors[^]*This analysis was stopped/)
  expect(readFileSync(at('r (supplement) (earlier).txt'), 'utf8')).toBe('My own words.')
})

test('a report of over 2,000 figures is refused before any fit', () => {
  const at = scratch()
  const rows = Array.from({ length: 1001 }, (_, index) => `S${index},T${index},9,2,3,${index + 5}`)
  writeFileSync(at('data.csv'), ['Study,Test,TP,FP,FN,TN', ...rows].join('\n'))
  expect(dta(['review', 'data.csv', '--out', 'r.docx'], at())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('2,002 figures'),
  })
  expect(readdirSync(at())).toEqual(['data.csv'])
})
