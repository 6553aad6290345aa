import { describe, expect, it } from 'vitest'
import { EXAMPLE } from '../../support/example.ts'
import { runCsv, runExample, runFile } from '../../support/fits.ts'

const HEADER = 'Study,TP,FP,FN,TN'
const COUNTS = ['14,5,4,18', '20,9,6,35', '7,4,4,134', '11,7,2,80', '13,11,11,32', '17,17,17,756']

/** Six studies, A to F, with these further columns. */
const csv = (columns = {}, names = [...'ABCDEF']) =>
  [
    [HEADER, ...Object.keys(columns)],
    ...COUNTS.map((counts, row) => [names[row], counts, ...Object.values(columns).map((column) => column[row])]),
  ].join('\n')
const entry = (run, code) => run.log.find((line) => line.code === code)
const labels = (run) => run.groups[0].covariate.levels.map((level) => level.label)

describe('choosing rows', () => {
  it('matches a test but for case, and otherwise lists the tests', () => {
    expect(runExample({ test: 'PLATELIA - cutoff 1.0' }).groups[0].studies).toBe(12)
    expect(() => runExample({ test: 'Platelia' })).toThrow(/"Platelia - cutoff 0.5", "Platelia - cutoff 1.0" and/)
  })

  it('analyses several tests apart, unless the covariate compares them', () => {
    expect(runFile(EXAMPLE).groups.map((group) => group.by.slice(-3))).toEqual(['0.5', '1.0', '1.5'])
    expect(runFile(EXAMPLE, { covariate: 'Pat_base', method: 'b' }).groups).toHaveLength(3)
    expect(runFile(EXAMPLE, { covariate: 'Test', method: 'b' }).groups).toHaveLength(1)
  })

  it('warns when a fit mixes tests, or repeats a study', () => {
    expect(entry(runFile(EXAMPLE, { byvar: 'Pat_base', accept: 'all' }), 'mixed-tests').group).toBe('Episode-based')
    expect(entry(runCsv(csv({}, [...'ABCDEA'])), 'repeated-study').message).toContain('"A" (rows 2 and 7)')
  })

  it('leaves out studies by name and by value, and refuses one that is not there', () => {
    const data = csv({ Bias: ['High', 'Low', 'high', 'Low', 'Low', 'Low'] })
    const studies = (values) =>
      runCsv(data, values)
        .groups[0].rows.map((row) => row.study)
        .join('')
    expect(studies({ exclude: ['b', 'F'] })).toBe('ACDE')
    expect(studies({ excludeif: 'bias=High' })).toBe('BDEF')
    expect(() => studies({ exclude: 'G' })).toThrow(/no study "G"/)
    expect(() => studies({ excludeif: 'Bias=Unclear' })).toThrow(/"High" and "Low"/)
  })

  it('refuses a bad count only in a row to be analysed', () => {
    const data = csv().replace('7,4,4', '7,-4,4')
    expect(() => runCsv(data)).toThrow(/row 4.*C.*FP.*-4/)
    expect(runCsv(data, { exclude: 'C' }).groups[0].studies).toBe(5)
  })

  it('sorts studies by code point, but keeps unnamed ones in order', () => {
    const studies = (data) => runCsv(data).groups[0].rows.map((row) => row.study)
    expect(studies(csv({}, ['b', 'S2', 'S10', 'a', 'É', 'Z']))).toEqual(['S10', 'S2', 'Z', 'a', 'b', 'É'])
    expect(studies(['TP,FP,FN,TN', ...COUNTS, ...COUNTS].join('\n')).slice(7, 10)).toEqual([
      'Row 9',
      'Row 10',
      'Row 11',
    ])
  })

  it('keeps the whole arm of a row, and drops a row with nobody', () => {
    const run = runCsv(csv().replace('14,5,4', 'NR,5,4').replace('20,9,6', 'NA,,6'))
    expect(run.groups[0].rows[0]).toMatchObject({ study: 'A', tp: 0, fn: 0, fp: 5, tn: 18 })
    expect(entry(run, 'missing-arm').message).toContain('Only specificity is used from "A"')
    expect(entry(run, 'empty-row').message).toContain('"B"')
  })

  it('refuses one study, but gives a group of one its exact limits', () => {
    expect(() => runCsv(csv(), { exclude: [...'BCDEF'] })).toThrow(/only one study/)
    const run = runCsv(csv({ Site: [10, 9, 9, 9, 9, 9] }), { byvar: 'Site' })
    expect(run.groups.map(({ by, basic }) => [by, basic === null])).toEqual([
      ['9', false],
      ['10', true],
    ])
    expect(run.groups[1].single.sensitivity.estimate).toBe(14 / 18)
    expect(entry(run, 'one-study')).toMatchObject({ level: 'warning', group: '10' })
  })
})

describe('the covariate', () => {
  const kinds = csv({ Kind: ['b', 'B.', 'a', 'b', 'B.', 'a'] })

  it('sorts by code point, follows sortcv and cvref, and warns of near twins', () => {
    const run = (values) => runCsv(kinds, { covariate: 'kind', method: 'b', ...values })
    expect(labels(run())).toEqual(['B.', 'a', 'b'])
    expect(labels(run({ sortcv: 'd' }))).toEqual(['b', 'a', 'B.'])
    expect(labels(run({ cvref: 'b' }))).toEqual(['b', 'B.', 'a'])
    expect(entry(run(), 'similar-labels').message).toContain('"B." and "b"')
    expect(() => run({ cvref: 'c' })).toThrow(/"B.", "a" and "b"/)
  })

  it('leaves a row that lacks it out of both models', () => {
    const run = runCsv(csv({ Dose: [1, 2, 'NA', 3, 5, 8] }), { covariate: 'Dose', cvtype: 'con', method: 'b' })
    expect(run.groups[0].basic.levels[0].region.studies).toBe(5)
    expect(entry(run, 'missing-covariate').message).toContain('"C"')
    expect(labels(run)).toEqual(['3', '2', '5'])
  })

  it('refuses text as a number, and warns of a summary outside the data', () => {
    const run = (doses, cvat = '') =>
      runCsv(csv({ Dose: doses }), { covariate: 'Dose', cvtype: 'con', method: 'b', cvat })
    expect(() => run([1, 2, '<3', 3, 5, 8])).toThrow(/row 4 \(C\), column "Dose": "<3"/)
    expect(entry(run([1, 2, 3, 3, 5, 8], '0,1'), 'extrapolated').message).toContain('Dose = 0 ')
  })

  it('that never varies is refused alone, and skipped in a group', () => {
    expect(() => runCsv(csv({ Kind: [...'aaaaaa'] }), { covariate: 'Kind' })).toThrow(/Every study has Kind = "a"/)
    const run = runCsv(csv({ Kind: [...'aaaaba'], Site: [...'xxxyyy'] }), {
      covariate: 'Kind',
      byvar: 'Site',
      method: 'b',
    })
    expect(run.groups.map((group) => group.covariate === null)).toEqual([true, false])
    expect(entry(run, 'lone-level').message).toContain('"b"')
  })

  it('can keep only the studies that give every level', () => {
    const run = runCsv(csv({ Test: ['CT', 'MRI', 'CT', 'MRI', 'CT', 'MRI'] }, [...'AABBCD']), {
      covariate: 'Test',
      pairedonly: 'y',
      method: 'b',
    })
    expect(run.groups[0].rows.map((row) => row.study).join('')).toBe('AABB')
  })
})
