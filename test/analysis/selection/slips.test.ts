import { expect, test } from 'vitest'
import { parseOptions } from '../../../src/analysis/options/options.ts'
import { preparationMethods } from '../../../src/analysis/sections/answer/preparation.ts'
import { selectStudies } from '../../../src/analysis/selection/select.ts'
import { metaAnalyse } from '../../../src/index.ts'
import { tableOf } from '../../support/studies.ts'

const select = async (lines, values = {}) =>
  selectStudies(await tableOf(lines.join('\n'), values), parseOptions(values))
const warnings = ({ log, groups }) =>
  [...log, ...groups.flatMap((group) => group.log)].filter(({ level }) => level === 'warning')
const many = (line) => Array.from({ length: 40 }, (_, at) => line(`Author ${1980 + at}`, at))

test('a slip is a doubt of its own group only, and goes when its study is left out', async () => {
  const lines = [
    'Study,Test,TP,FP,FN,TN',
    'A,CT,9,1,2,9',
    'B,CT,8,2,1,7',
    'A,MRI,7,1,3,9',
    'B,MRI,6,2,1,8',
    'C,MRI,9,999,2,999',
  ]
  const { groups } = await select(lines, { accept: 'C' })
  expect(groups.map(({ log }) => log.map(({ code, severity }) => `${code} ${severity}`))).toEqual([
    [],
    ['missing-code doubt'],
  ])
  expect(warnings(await select(lines, { exclude: 'C' }))).toEqual([])
})

test('repeated studies are told what they differ in, briefly', async () => {
  const rows = many((study, at) => `${study},10,${at + 9},3,2,50\n${study},20,${at + 8},2,3,51`)
  const [byCutOff] = warnings(await select(['Study,Cut-off (mg/l),TP,FP,FN,TN', ...rows], { accept: 'all' }))
  expect(byCutOff.message).toMatch(
    /^The same people were counted more than once: a study has rows at several cut-offs \(the column "Cut-off \(mg\/l\)"\).* and 35 more\.$/,
  )
  expect(byCutOff.rows).toHaveLength(80)
  const [byReader] = warnings(
    await select(['Study,Reader,TP,FP,FN,TN', 'A,Junior,9,1,2,9', 'A,Senior,18,1,3,9', 'B,Junior,7,2,2,8']),
  )
  expect(byReader.message).toContain('differing in "Reader"')
})

test('tests with one study each are offered to be pooled', async () => {
  const lines = ['Study,Test,TP,FP,FN,TN', 'A,Kit 1,9,1,2,9', 'B,Kit 2,8,2,1,7']
  const [{ offer }] = warnings(await select(lines))
  expect((await select(lines, offer.options)).groups.map(({ rows }) => rows.length)).toEqual([2])
})

test('no message names more than ten studies', async () => {
  const lines = ['Study,TP,FP,FN,TN', ...many((study, at) => `${study},${at + 9}a,NR,2,NR`)]
  const named = warnings(await select(lines)).map(({ message }) => message.match(/Author/g).length)
  expect(named).toEqual([9, 8])
})

test('the methods name every study whose counts were rounded or worked out', async () => {
  const lines = ['Study,TP,FP,FN,TN,Cases,Controls,Se,Sp', 'A,9.2,1,2,9,,,,', 'B,,,,,10,10,80,90', 'C,8,2,1,7,,,,']
  const values = { roundcounts: 'y' }
  const { groups, columns } = await select(lines, values)
  expect(preparationMethods({ options: parseOptions(values), columns }, groups[0]).filter(Boolean)).toEqual([
    'For B, we calculated counts from the reported sensitivity, specificity and group sizes.',
    'For A, we rounded counts to the nearest whole number.',
  ])
})

test('the library rounds on request', () => {
  const studies = [20.4, 31, 15].map((tp, at) => ({ study: `S${at}`, tp, fp: 5 + at, fn: 4, tn: 60 }))
  expect(() => metaAnalyse(studies)).toThrow(/roundcounts/)
  expect(metaAnalyse(studies, { roundcounts: true }).groups[0].rows[0].tp).toBe(20)
})
