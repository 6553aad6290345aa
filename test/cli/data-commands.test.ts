import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { dta } from '../support/dta.ts'
import { reviewXml } from '../support/reviews.ts'
import { scratch } from '../support/scratch.ts'

const typed = (name) => `test/fixtures/typed/${name}`
const json = (...words) => JSON.parse(dta([...words, '--json']).stdout)

describe('dta inspect', () => {
  test.each([
    ['excel-german.csv', []],
    ['excel-unicode.txt', []],
    ['revman-export-no-extension', []],
    ['total-row.csv', []],
    ['not-reported.csv', []],
    ['own-names.csv', ['--tp', 'hits', '--fp', '3', '--fn', 'Misses', '--tn', 'rejections']],
  ])("finds the guide's twelve tables in %s", (name, flags) => {
    expect(json('inspect', typed(name), ...flags)).toMatchObject({
      tables: 12,
      totals: { tp: 123, fp: 100, fn: 53, tn: 1468 },
    })
  })

  test('lists a bad cell without refusing, but refuses when the counts are in doubt', () => {
    expect(dta(['inspect', typed('negative-count.csv')])).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/ERROR: .*row 3, study "Birch 2003", column "fp": "-2" is negative/),
    })
    expect(dta(['inspect', typed('no-fn-column.csv')])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--fn'),
    })
  })
})

describe('dta sas', () => {
  function program(text) {
    const at = scratch()
    copyFileSync('resources/example/galactomannan.csv', at('galactomannan.csv'))
    writeFileSync(at('p.sas'), text)
    return at
  }
  const call = (options) => `%metadas(dtfile='C:\\DTA\\galactomannan.csv', test='Platelia - cutoff 1.0', ${options});\n`

  test('runs each call, and stores them in a project', () => {
    const at = program(readFileSync(typed('two-calls.sas')))
    const { runs } = json('sas', at('p.sas'), '--project', at('p.dtaproj'))
    expect(runs.map(({ groups }) => [groups[0].studies, groups[0].basic.model])).toEqual([
      [12, 'hsroc'],
      [7, 'bivariate'],
    ])
    expect(runs[0].groups[0].likelihoodRatio.statistic).toBeCloseTo(6.444, 3)
    expect(runs[0].log[0].code).toBe('path-moved')
    expect(json('runs', at('p.dtaproj')).runs).toHaveLength(2)
  })

  test('runs nothing if any call has an unknown option', () => {
    const at = program(call("outfile='a.lst'") + call('metod=b'))
    expect(dta(['sas', at('p.sas')])).toMatchObject({ status: 2, stderr: expect.stringMatching(/line 2: .*"method"/) })
    expect(existsSync(at('a.lst'))).toBe(false)
  })

  test('prints the other calls as JSON, and says which was refused', () => {
    const { status, stdout } = dta(['sas', program(call('covariate=age') + call('method=b'))('p.sas'), '--json'])
    expect(status).toBe(2)
    expect(JSON.parse(stdout)).toMatchObject({
      runs: [{ options: { method: 'b' } }],
      refused: [{ call: 1, line: 1, code: 'unknown-column' }],
    })
  })

  test('goes on after a call whose data are refused, and never writes over the program', () => {
    const at = program(call('covariate=age') + call("logfile='p.sas'") + call("outfile='a.lst'"))
    expect(dta(['sas', at('p.sas')])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/line 1: .*"age".*line 2: /s),
    })
    expect([existsSync(at('a.lst')), readFileSync(at('p.sas'), 'utf8').slice(0, 8)]).toEqual([true, '%metadas'])
  })

  test('exits with 1 when a model fails', () => {
    expect(dta(['sas', program(call('tech=quanew maxiter=1'))('p.sas')]).status).toBe(1)
  })
})

describe('dta revman', () => {
  function review() {
    const at = scratch()
    writeFileSync(at('review.rm5'), reviewXml(), 'latin1')
    return {
      words: ['revman', at('review.rm5'), '--analysis', 'ANL-002', '--out', at('copy.rm5')],
      copy: at('copy.rm5'),
    }
  }

  test("fits the analysis's tests and no others, and writes the copy", () => {
    const { words, copy } = review()
    const { groups, revman } = json(...words)
    const { summaries } = groups[0].answer
    expect([summaries.map(({ label }) => label), revman.out]).toEqual([['CT', 'MRI'], copy])
    const written = [...readFileSync(copy, 'latin1').matchAll(/ MU_A="(.+?)"/g)].at(-1)![1]
    expect(1 / (1 + Math.exp(-written))).toBeCloseTo(summaries[1].sensitivity.estimate, 9)
  })

  test('writes nothing without --out, or when the model fails', () => {
    const { words, copy } = review()
    expect(dta(words.slice(0, 4))).toMatchObject({ status: 0, stdout: expect.stringMatching(/In the review +Fitted/) })
    expect(dta([...words, '--tech', 'quanew maxiter=1', '--limits', 'standard']).status).toBe(1)
    expect(existsSync(copy)).toBe(false)
  })
})
