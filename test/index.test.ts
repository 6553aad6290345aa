import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { libraryOptionTypes } from '../scripts/library-types.ts'
import { InputError, metaAnalyse } from '../src/index.ts'
import { libraryExample } from './support/library-example.ts'

const STUDIES = Array.from({ length: 10 }, (_, at) => ({
  study: `Study ${at}`,
  tp: 20 + ((at * 7) % 19),
  fp: 2 + ((at * 5) % 17),
  fn: 1 + ((at * 3) % 13),
  tn: 60 + ((at * 11) % 31),
  year: 2000 + at,
  dose: 1.125 * at,
}))

test("the manual's example prints what the manual says, from the built package", () => {
  const { code, output } = libraryExample()
  expect(execFileSync(process.execPath, ['--input-type=module', '-e', code], { encoding: 'utf8' })).toBe(output)
})

test('options are numbers, booleans and arrays, and other fields are columns', () => {
  const { groups } = metaAnalyse(STUDIES, {
    method: 'b',
    covariate: 'dose',
    cvtype: 'con',
    cvat: [1.5, 4],
    predict: true,
    exclude: ['Study 1', 'Study 2'],
    cialpha: undefined,
  })
  expect(groups[0].covariate?.levels.map((level) => level.label)).toEqual(['1.5', '4'])
  expect(groups[0].basic?.predictions?.map((each) => each.study)).toEqual(
    [0, 3, 4, 5, 6, 7, 8, 9].map((at) => `Study ${at}`),
  )
})

test('tests are analysed apart', () => {
  const { groups } = metaAnalyse(STUDIES.map((study, at) => ({ ...study, test: at < 5 ? 'CT' : 'MRI' })))
  expect(groups.map(({ by, studies }) => [by, studies])).toEqual([
    ['CT', 5],
    ['MRI', 5],
  ])
})

test.each([-1, 2.5, 1.125, NaN, Infinity, undefined])('a count of %s is refused', (tp) => {
  const analyse = () => metaAnalyse(STUDIES.with(3, { ...STUDIES[3], tp: tp as number }))
  expect(analyse).toThrow(InputError)
  expect(analyse).toThrow(/Study 3/)
})

test('a count of null leaves its arm out, with a warning', () => {
  const { log } = metaAnalyse([...STUDIES, { study: 'Cases only', tp: 5, fn: 1, fp: null, tn: null }])
  expect(log).toContainEqual(
    expect.objectContaining({ level: 'warning', message: expect.stringContaining('Cases only') }),
  )
})

test('no option is ignored', () => {
  expect(() => metaAnalyse(STUDIES, { covarate: 'dose' } as object)).toThrow(/nearest is "covariate"/)
  expect(() => metaAnalyse(STUDIES, { rfile: 'report.docx' } as object)).toThrow(/about files/)
})

test("the options' declared types take all that the first release took", () => {
  const types = libraryOptionTypes()
  const released = [
    "method?: 'auto' | 'h' | 'b'",
    'cialpha?: number',
    'exclude?: string[]',
    'cvref?: string | number',
    'cvat?: number[]',
    'deeks?: boolean',
    'prevalence?: number[]',
    'tech?: string',
    "qpoints?: number | 'auto'",
  ]
  for (const declaration of released) expect(types).toContain(`  ${declaration}\n`)
  expect(types).not.toMatch(/ (rfile|tbpe|sheet)\?/)
})
