import fc from 'fast-check'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { parseOptions } from '../../../src/analysis/options/options.ts'
import { distinctValues } from '../../../src/analysis/selection/columns.ts'
import { choiceSentences, choiceWords, conditionWords } from '../../../src/analysis/selection/condition-words.ts'
import { conditionOn, readCondition, splitCondition } from '../../../src/analysis/selection/conditions.ts'
import { selectStudies } from '../../../src/analysis/selection/select.ts'
import { tableOf } from '../../support/report-runs.ts'

/** Studies A, B, C and so on, with these columns. */
function tableWith(columns) {
  const rows = Object.values(columns)[0].map((_, at) => [
    'ABCDEFGHIJ'[at],
    ...[20 + at, 3, 4, 50 + 7 * at],
    ...Object.values(columns).map((column) => column[at]),
  ])
  return tableOf(Papa.unparse([['Study', 'TP', 'FP', 'FN', 'TN', ...Object.keys(columns)], ...rows]))
}
const TABLE = tableWith({
  Age: ['Adults', 'adults', 'Children', 'Mixed', '', 'Children'],
  Cutoff: ['15 U/mL', '≥15', '20 U/mL', '7.5', '', 'Not reported'],
  Stage: ['1', '1a', '1.0', '2', '2', '<5'],
  'a=b': ['x|y', 'x', 'y', '>=5', 'x', 'z'],
})
const meeting = (text, table = TABLE) =>
  table.records
    .filter(readCondition(table, 'only', text).meets)
    .map(({ study }) => study)
    .join('')
const select = (values, table = TABLE) => selectStudies(table, parseOptions(values))
const kept = (values, table = TABLE) =>
  select(values, table).groups.map(({ rows }) => rows.map(({ study }) => study).join(''))

describe('a condition', () => {
  test.each([
    [' age = ADULTS ', 'AB'],
    ['Age=Children | Mixed', 'CDF'],
    ['Age!=Adults', 'CDEF'],
    ['Age!=Adults|Mixed', 'CEF'],
    ['Cutoff<15', 'D'],
    ['Cutoff<=15', 'ABD'],
    ['Cutoff>15 U/mL', 'C'],
    ['Cutoff>=15', 'ABC'],
    ['Cutoff=15', 'AB'],
    ['Cutoff=15.0 u/ml', 'AB'],
    ['Stage=1', 'AC'],
    ['Stage=<5', 'F'],
    ['Stage<5', 'ABCDEF'],
    ['Stage>=2', 'DE'],
    ['a=b=x|y', 'A'],
    ['a=b=y|x', 'BCE'],
    ['a=b=>=5|z', 'DF'],
    ['a=b!=x', 'ACDF'],
  ])('%s is met by %s', (text, studies) => expect(meeting(text)).toBe(studies))

  test.each([
    ['Age~=Adults', 'the sign "~="'],
    ['Age ^= Adults', 'the sign "^="'],
    ['Age==Adults', 'the sign "=="'],
    ['Age<>Adults', 'the sign "<>"'],
    ['Cutoff=<15', 'the sign "=<"'],
    ['Cutoff=>15', 'the sign "=>"'],
    ['Age ne Adults', 'needs the form'],
    ['Age not = Adults', 'no column "Age not"'],
    ['Age=', 'has "" in the column'],
    ['Age=Adult', 'Its values are "Adults", "Children" and "Mixed"'],
    ['Age!=Adults|Babies', 'has "Babies"'],
    ['Age<18', 'has none'],
    ['Cutoff<high', 'needs a number'],
  ])('%s is refused', (excludeif, message) => expect(() => select({ excludeif })).toThrow(message))

  test('that is built from any text is met by just those rows, and can be read without the data', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab1|=<>!";~ '), minLength: 1, maxLength: 5 })
    const property = fc.property(
      text,
      fc.array(text, { minLength: 3, maxLength: 8 }),
      fc.nat(),
      (name, cells, seed) => {
        const table = tableWith({ [`c${name}`]: cells })
        const wanted = distinctValues(table, 5).filter((_, at) => (seed >> at) & 1)
        fc.pre(wanted.length > 0)
        const condition = conditionOn(table, 5, wanted)
        const rows = table.records.filter(({ values }) => wanted.includes(values[5]))
        expect(meeting(condition, table)).toBe(rows.map(({ study }) => study).join(''))
        expect(splitCondition(condition)).toEqual({ column: table.columns[5], sign: '=', values: wanted })
      },
    )
    fc.assert(property, { seed: 1, numRuns: 400 })
  })
})

describe('choosing rows', () => {
  test('only needs every condition, and excludeif none', () => {
    expect(kept({ only: ['Age!=Mixed', 'Cutoff<=20'] })).toEqual(['ABC'])
    expect(kept({ excludeif: ['Age=Mixed', 'Cutoff>=20'] })).toEqual(['ABEF'])
  })

  test('a comparison names the rows that it could not read', () => {
    const { log } = select({ only: 'Cutoff<=20' })
    expect(log.find(({ code }) => code === 'not-compared').message).toContain('left out: F ("Not reported")')
  })

  const TESTS = tableWith({
    Test: [...'XXXYYYYY'],
    Threshold: ['10', '10 U/mL', '20 U/mL', '1', '2', '2', '1', ''],
    Age: ['Old', 'Old', 'Young', 'Young', 'Young', 'Young', 'Old', 'Old'],
  })

  test('each test has its own commonest cut-off; a tie takes the first, and warns', () => {
    const { groups, log } = select({ commonest: 'Threshold' }, TESTS)
    expect(groups.map(({ leftOut }) => choiceWords(leftOut))).toEqual([['at 10 U/mL'], ['at a cut-off of 1']])
    expect(log.filter(({ level }) => level === 'warning').map(({ message }) => message)).toEqual([
      'Kept 2 of 5 rows for Y: those with the commonest value of "Threshold", which is "1". "2" is as common, and the first in the data was taken.',
    ])
    expect(kept({ commonest: 'Threshold', covariate: 'Test' }, TESTS)).toEqual(['ABDG'])
  })

  test('compared tests share the commonest of any other column, found after the conditions', () => {
    expect(kept({ commonest: 'Age', covariate: 'Test' }, TESTS)).toEqual(['ABGH'])
    expect(kept({ commonest: 'Age', covariate: 'Test', excludeif: 'Study=H' }, TESTS)).toEqual(['CDEF'])
    expect(kept({ commonest: 'Age', covariate: 'Test', exclude: 'H' }, TESTS)).toEqual(['ABG'])
  })
})

describe('in words', () => {
  test.each([
    ['Population=Adults', 'in adults'],
    ['Age!=Children|Older people', 'not in children or older people'],
    ['Age=Mixed', 'age "Mixed"'],
    ['Setting=ICU|Primary care', 'in ICU or primary care'],
    ['Country=Kenya', 'in Kenya'],
    ['Test=Marker A', 'Marker A'],
    ['Threshold=15 U/mL', 'at 15 U/mL'],
    ['Year<=2003', 'year up to 2003'],
    ['year>2003', 'year after 2003'],
    ['CD4_count<200', 'CD4 count under 200'],
    ['Risk of bias!=High', 'risk of bias other than "High"'],
  ])('%s is %s', (text, words) => expect(conditionWords(text)).toBe(words))

  test("the author's own words are used", () => {
    const own = (text) => ({ cd4_less_200: 'under 200', grp: 'a CD4 count' })[text]
    expect(conditionWords('grp=cd4_less_200', own)).toBe('a CD4 count under 200')
  })

  test("the methods say what was chosen, in the data's spelling", () => {
    const values = { only: 'age=ADULTS|children', excludeif: 'stage=1A', exclude: 'F' }
    expect(choiceSentences(select(values).groups[0].leftOut)).toEqual([
      'We included only results in adults or children.',
      'We left out F.',
      'We left out results with stage "1a".',
    ])
  })
})

describe('cut-offs that vary', () => {
  const mixed = (columns, values = {}) => select(values, tableWith(columns)).groups[0].mixedCutOffs

  test.each([
    ['Cut-off (U/mL)', ['3', '20', '100'], true],
    ['Threshold', ['1:10', '1:40', 'Not reported'], true],
    ['What was the threshold?', ['>5 mm', '≥7 mm', ''], true],
    ['Threshold', ['10', '≥10 U/mL', '10.0'], false],
    ['Threshold', ['10', '', 'Not reported'], false],
    ['Threshold', ['High', 'Low', 'Low'], false],
    ['Reference standard cut-off', ['50', '70', '70'], false],
    ['ref_threshold', ['50', '70', '70'], false],
    ['Was the threshold pre-specified?', ['1', '0', '2'], false],
  ])('%s: %j', (name, cells, isMixed) => expect(mixed({ [name]: cells })).toBe(isMixed ? name : null))

  test('not between tests, nor in the covariate, nor in rows that are left out', () => {
    const Cutoff = ['1', '1', '5', '5']
    expect(mixed({ Cutoff, Test: [...'XXYY'] }, { covariate: 'Test' })).toBeNull()
    expect(mixed({ Cutoff, Test: [...'XYXY'] }, { covariate: 'Test' })).toBe('Cutoff')
    expect(mixed({ Cutoff }, { covariate: 'cutoff' })).toBeNull()
    expect(mixed({ Cutoff }, { only: 'Cutoff=5' })).toBeNull()
  })
})
