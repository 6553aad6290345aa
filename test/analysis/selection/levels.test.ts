import { expect, test } from 'vitest'
import { parseOptions } from '../../../src/analysis/options/options.ts'
import { preparationMethods } from '../../../src/analysis/sections/answer/preparation.ts'
import { selectStudies } from '../../../src/analysis/selection/select.ts'
import { metaAnalyse } from '../../../src/index.ts'
import { merged, moved, optionsFor, parted, viewLevels } from '../../../src/renderer/data/level-edits.ts'
import { tableOf } from '../../support/studies.ts'

const STUDIES = [
  ['Ward', 49.9, '>=5'],
  ['ICU', 50, '<5'],
  ['Clinic', 64, 'a|b'],
  ['GP', 65, '<5'],
  ['Ward', 80, '>=5'],
  ['GP', 30, 'a|b'],
].map(([setting, age, size], at) => ({
  study: `S${at}`,
  tp: 20 + 7 * at,
  fp: 3 + ((5 * at) % 11),
  fn: 9 - at,
  tn: 60 + at,
  setting,
  age,
  size,
}))
const TEXT = [Object.keys(STUDIES[0]), ...STUDIES.map(Object.values)].join('\n')

async function outcomeOf(values) {
  const options = parseOptions(values)
  const { groups, columns } = selectStudies(await tableOf(TEXT), options)
  const [{ covariate, rows }] = groups
  const levels = covariate.levels.map(
    (level, at) =>
      `${level}: ${rows.filter((row) => row.covariate === at && row.level === level).map(({ study }) => study)}`,
  )
  return { levels, methods: preparationMethods({ options, columns }, groups[0]).filter(Boolean).join(' ') }
}

test('levels are merged, renamed and ordered, and the methods say how', async () => {
  expect(await outcomeOf({ covariate: 'setting', cvlevels: ['Hospital = ward | ICU', 'Family doctor=GP'] })).toEqual({
    levels: ['Hospital: S0,S1,S4', 'Family doctor: S3,S5', 'Clinic: S2'],
    methods:
      'Among the levels of "setting", we merged "ICU" and "Ward" into "Hospital"; we renamed "GP" as "Family doctor".',
  })
})

test('an order alone needs no sentence, and the reference still comes first', async () => {
  expect(await outcomeOf({ covariate: 'setting', cvlevels: ['Ward', 'ICU'], cvref: 'GP' })).toEqual({
    levels: ['GP: S3,S5', 'Ward: S0,S4', 'ICU: S1', 'Clinic: S2'],
    methods: '',
  })
})

test('signs inside a name or a value are not taken for the rule', async () => {
  const { levels } = await outcomeOf({ covariate: 'size', cvlevels: ['>=5 or odd=>=5|a|b'] })
  expect(levels).toEqual(['>=5 or odd: S0,S2,S4,S5', '<5: S1,S3'])
})

test('a number is cut into groups in their natural order, a value at a cut going up', async () => {
  expect(await outcomeOf({ covariate: 'age', cvcuts: '65, 50' })).toEqual({
    levels: ['under 50: S0,S5', '50 to under 65: S1,S2', '65 or more: S3,S4'],
    methods: expect.stringMatching(/^We cut "age" into groups at 50 and 65; /),
  })
  expect((await outcomeOf({ covariate: 'age', cvcuts: '50', cvlevels: 'Old=50 or more' })).levels).toEqual([
    'Old: S1,S2,S3,S4',
    'under 50: S0,S5',
  ])
})

test.each([
  [{ covariate: 'setting', cvlevels: 'Hospital=Wrad|ICU' }, /"Wrad".*nearest is "Ward"/],
  [{ covariate: 'setting', cvlevels: ['A=ICU', 'B=ICU|GP'] }, /"ICU" in both "A" and "B"/],
  [{ covariate: 'setting', cvcuts: '5' }, /"Ward" is not a number.*cvcuts/],
  [{ covariate: 'age', cvcuts: '0,5' }, /point for decimals/],
  [{ covariate: 'age', cvcuts: '500' }, /Every study has age = "under 500"/],
])('%j is refused', (values, message) => expect(outcomeOf(values)).rejects.toThrow(message))

test('the library gives the fit of data that were recoded by hand', () => {
  const recoded = STUDIES.map((study) => ({ ...study, age: study.age < 60 ? 'under 60' : '60 or more' }))
  const levels = (studies, options) =>
    metaAnalyse(studies, { method: 'b', covariate: 'age', ...options }).groups[0].covariate.levels
  expect(levels(STUDIES, { cvcuts: [60] })).toEqual(levels(recoded, { cvref: 'under 60' }))
})

test("the editor's edits give options that read back as shown, and the reference follows its level", async () => {
  const table = await tableOf(TEXT)
  let values = { covariate: 'setting', cvref: 'GP', sortcv: 'd' }
  const edit = (change) => {
    const view = viewLevels(table, parseOptions(values))
    values = { ...values, ...optionsFor(change(view.levels), view, parseOptions(values)) }
    return [
      ...viewLevels(table, parseOptions(values)).levels.map(({ name, studies }) => `${name} ${studies}`),
      values.cvref,
    ]
  }
  expect(edit((levels) => merged(levels, 2, 3))).toEqual(['Ward 2', 'ICU 1', 'GP or Clinic 3', 'GP or Clinic'])
  expect(edit((levels) => moved(levels, 2, 0))).toEqual(['GP or Clinic 3', 'Ward 2', 'ICU 1', 'GP or Clinic'])
  expect(edit((levels) => parted(levels, 0))).toEqual(['GP 2', 'Clinic 1', 'Ward 2', 'ICU 1', 'GP'])
})

test('the methods say what a renamed group holds', async () => {
  const { methods } = await outcomeOf({ covariate: 'age', cvcuts: '50', cvlevels: 'Old=50 or more' })
  expect(methods).toContain('renamed "50 or more" as "Old"')
})
