import { existsSync, readdirSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { parseOptions } from '../../../src/analysis/options/options.ts'
import { DoubtError, usualWays } from '../../../src/analysis/selection/doubts.ts'
import { participantsOf } from '../../../src/analysis/selection/people.ts'
import { selectStudies } from '../../../src/analysis/selection/select.ts'
import { struck } from '../../../src/data/cells/text.ts'
import { readDataFile } from '../../../src/data/node/read-file.ts'
import { requireTable } from '../../../src/data/read-studies.ts'
import { tableOf } from '../../support/report-runs.ts'

const OTHERS = ['Alder 2005,12,4,3,123', 'Birch 2003,26,12,7,62', 'Cedar 2007,31,9,5,240']
const sheet = (column, ...rows) => tableOf([`Study,TP,FP,FN,TN,${column}`, ...rows].join('\n'))
const beside = (column, ...rows) => sheet(column, ...OTHERS.map((row) => `${row},`), ...rows)
const select = (table, values = {}) => selectStudies(table, parseOptions(values))
const rowsOf = (table, values = {}) => select(table, values).groups.flatMap(({ rows }) => rows.map(({ row }) => row))
const warningsOf = ({ log, groups }) =>
  [...log, ...groups.flatMap((group) => group.log)].filter(({ level }) => level === 'warning')

function doubtsOf(table, values = {}) {
  try {
    select(table, values)
    return []
  } catch (error) {
    if (error instanceof DoubtError) return error.doubts
    throw error
  }
}

const SUBGROUPS = [
  'A,30,10,6,90,all',
  'A,20,4,1,50,women',
  'A,10,6,5,40,men',
  'B,9,3,4,71,all',
  'B,4,1,2,20,women',
  'B,5,2,2,51,men',
]
const CUT_OFFS = [
  'A,30,20,6,80,5',
  'A,25,10,11,90,10',
  'B,18,9,2,41,5',
  'B,12,4,8,46,10',
  'C,40,5,10,95,10',
  'C,30,2,20,98,20',
]
const STOPS = {
  'same-people': [beside('Reader', 'Elm,44,6,2,150,One', 'Elm,43,7,4,152,Two'), 'Elm', [5, 6]],
  'whole-and-parts': [beside('Sex', ...SUBGROUPS.slice(0, 3)), 'A', [5, 6, 7]],
  'missing-code': [beside('Note', 'Elm,14,999,2,999,'), 'Elm', [5]],
  'same-counts': [beside('Note', 'Cedar 2007 [14],31,9,5,240,'), 'Cedar 2007 [14]', [5]],
  'size-disagrees': [sheet('N', 'A,12,4,3,123,142', 'B,26,12,7,620,107', 'C,31,9,5,240,285'), 'B', [3]],
}

describe.each(Object.entries(STOPS))('%s', (code, [table, study, rows]) => {
  const [doubt, ...others] = doubtsOf(table)

  test('stops, and names the study, its rows and the ways on', () => {
    expect([doubt, ...others]).toMatchObject([{ code, studies: [{ study, rows }] }])
    expect(() => select(table)).toThrow(/--exclude .*\n.*--accept /)
  })

  test('each way leads on', () => {
    const { exclude, accept } = usualWays(doubt, parseOptions({}))
    for (const changes of [exclude, ...doubt.offers.map(({ options }) => options)]) {
      expect(warningsOf(select(table, changes)).map((entry) => entry.code)).not.toContain(code)
    }
    expect(rowsOf(table, accept)).toHaveLength(table.records.length)
  })

  test('stays a warning when accepted, and accepting another study does not help', () => {
    for (const values of [{ accept: study.toUpperCase() }, { accept: 'all' }, { defaults: 'metadas' }]) {
      expect(warningsOf(select(table, values))).toMatchObject([{ code, severity: 'doubt' }])
    }
    expect(doubtsOf(table, { accept: 'Birch 2003' })).toHaveLength(1)
  })
})

describe('the same people', () => {
  const pair = (first, second, values = {}) => doubtsOf(beside('Site', `Elm,${first},X`, `Elm,${second},Y`), values)

  test('are arms that agree within one person or 2%', () => {
    expect(pair('8,2,2,18', '9,2,2,17')).toHaveLength(1)
    expect(pair('8,2,2,18', '10,2,2,18')).toHaveLength(0)
    expect(pair('400,100,100,900', '390,100,100,880')).toHaveLength(1)
    expect(pair('400,100,100,900', '389,100,100,900')).toHaveLength(0)
    expect(pair('8,,2,', '7,,3,')).toHaveLength(1)
    expect(pair('8,,2,', ',3,,7')).toHaveLength(0)
  })

  test('may be in two levels, or two groups', () => {
    expect(pair('8,2,2,18', '9,2,2,17', { byvar: 'Site' })).toEqual([])
    expect(doubtsOf(sheet('Cutoff', ...CUT_OFFS), { covariate: 'Cutoff' })).toEqual([])
  })

  test('at several cut-offs are offered the model for them', () => {
    const table = sheet('Cutoff', ...CUT_OFFS)
    const [{ finding, offers }] = doubtsOf(table)
    expect(finding).toContain('the column "Cutoff"')
    expect(offers[0].options.threshold).toBe('Cutoff')
    expect(rowsOf(table, offers[0].options)).toHaveLength(6)
    expect(() => select(table)).toThrow(/--threshold Cutoff\n.*--commonest Cutoff\n.*--byvar Cutoff/s)
  })

  test('choosing one reader keeps the studies that name none', () => {
    const [table] = STOPS['same-people']
    expect(rowsOf(table, doubtsOf(table)[0].offers[1].options)).toEqual([2, 3, 4, 6])
  })

  test('separate cohorts are only a warning', () => {
    const selection = select(beside('Site', 'Elm,8,2,2,18,X', 'Elm,30,5,5,60,Y'))
    expect(warningsOf(selection)).toMatchObject([{ code: 'repeated-study', rows: [5, 6] }])
  })
})

test('a whole is found beside its parts in any level, and either can be chosen', () => {
  const table = sheet('Sex', ...SUBGROUPS)
  const [{ finding, offers }] = doubtsOf(table, { covariate: 'Sex' })
  expect(finding).toContain('in the column "Sex", the counts for "all" are the sum of those for "women" and "men"')
  const [whole, parts] = offers.map(({ options }) => rowsOf(table, { covariate: 'Sex', ...options }).sort())
  expect([whole, parts]).toEqual([
    [2, 5],
    [3, 4, 6, 7],
  ])
  expect(doubtsOf(table, { byvar: 'Sex' })).toEqual([])
})

test('one 999, or fewer people than the sample size, is only a warning; 999 in two rows stops', () => {
  expect(warningsOf(select(beside('Note', 'Elm,14,9,2,999,')))).toMatchObject([{ code: 'missing-code' }])
  expect(doubtsOf(beside('Note', 'Elm,14,9,2,999,', 'Fir,9,3,4,999,'))).toHaveLength(2)
  const fewer = sheet('N', 'A,12,4,3,123,142', 'B,26,12,7,62,110', 'C,31,9,5,240,285')
  expect(warningsOf(select(fewer))).toMatchObject([{ code: 'size-disagrees' }])
})

test.each([
  ['struck through', beside('Note', `${struck('Elm 2014')},14,999,2,999,`), 5],
  ['under the heading "Excluded studies"', beside('Note', 'Excluded studies', 'Elm 2014,14,999,2,999,'), 6],
])('a row %s is left out and not judged, until it is accepted', (mark, table, row) => {
  expect(rowsOf(table)).toEqual([2, 3, 4])
  expect(warningsOf(select(table))).toMatchObject([
    { message: expect.stringMatching(`Left out 1 row ${mark}.*Elm 2014`) },
  ])
  expect(rowsOf(table, { accept: 'Elm 2014' })).toEqual([2, 3, 4, row])
})

test('labels that differ in case or spacing are one, in the commonest spelling', () => {
  const levels = ['icu', 'ICU', 'ICU', 'Primary care', 'Primary  Care', 'Primarycare', '**ICU**']
  const table = sheet('Setting', ...levels.map((level, at) => `S${at},${10 + at},4,3,50,${level}`))
  expect(select(table, { covariate: 'Setting' }).groups[0].covariate.levels).toEqual(['ICU', 'Primary care'])
  expect(table.log.find(({ code }) => code === 'same-label').message).toContain('"icu" as "ICU"')
})

describe('participants', () => {
  const people = (table, values = {}) => participantsOf(select(table, { accept: 'all', ...values }).groups[0].rows)

  test.each([
    ['thresholds', sheet('Cutoff', ...CUT_OFFS), {}, 356, 106],
    ['a whole and its parts', sheet('Sex', ...SUBGROUPS), { covariate: 'Sex' }, 223, 49],
    ['the parts alone', sheet('Sex', ...SUBGROUPS), { covariate: 'Sex', excludeif: 'Sex=all' }, 223, 49],
    [
      'tests in nearly the same people',
      sheet('Test', 'A,8,2,2,18,X', 'A,5,2,2,11,Y', 'B,4,1,1,4,X'),
      { covariate: 'Test' },
      40,
      15,
    ],
  ])('%s', (_, table, values, participants, diseased) =>
    expect(people(table, values)).toEqual({ participants, diseased }),
  )
})

const SHARED = fileURLToPath(new URL('../../../../shared/data/', import.meta.url))
const shared = async (name, values = {}) => requireTable(await readDataFile(SHARED + name), values)

describe.skipIf(!existsSync(SHARED))('real data are not stopped without cause', () => {
  /** These give the same people in several rows, and are analysed as their papers did. */
  const AS_PUBLISHED = {
    'anaemia.csv': { threshold: 'threshold', positive: 'low' },
    'feno.csv': { threshold: 'threshold' },
    'hba1c.csv': { threshold: 'threshold' },
    'self-sampling.csv': { covariate: 'sample', adjust: 'amplification' },
  }

  test('the published data sets', async () => {
    for (const name of readdirSync(`${SHARED}published`).filter((own) => !own.includes('quadas'))) {
      const table = await shared(`published/${name}`)
      const stops = doubtsOf(table).map(({ code }) => code)
      expect([name, stops]).toEqual([name, name in AS_PUBLISHED ? ['same-people'] : []])
      const values = AS_PUBLISHED[name] ?? (table.testColumn === null ? {} : { covariate: 'test' })
      expect([name, doubtsOf(table, values)]).toEqual([name, []])
    }
  })

  test('the people of the FeNO studies are counted once', async () => {
    const { groups } = select(await shared('published/feno.csv'), { accept: 'all' })
    expect(participantsOf(groups[0].rows).participants).toBe(4528)
  })

  test('223 Cochrane analyses, and each test of CD015415', async () => {
    expect(select(await shared('reviews/cochrane.csv'), { byvar: 'analysis_id' }).groups).toHaveLength(223)
    expect(doubtsOf(await shared('files/revman-web-CD015415.zip'))).toEqual([])
  })
})
