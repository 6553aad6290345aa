import { existsSync, linkSync, readFileSync, writeFileSync } from 'node:fs'
import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { analyse } from '../../../src/analysis/analyse.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { readDataFile } from '../../../src/data/node/read-file.ts'
import { readReview } from '../../../src/data/node/review.ts'
import { requireTable } from '../../../src/data/read-studies.ts'
import { expit } from '../../../src/engine/maths/logistic.ts'
import { levelsForTests, optionsForAnalysis } from '../../../src/revman/node/analysis-options.ts'
import { listAnalyses } from '../../../src/revman/node/open-review.ts'
import { previewParameters, writeParameters } from '../../../src/revman/node/parameters.ts'
import { hasSchuetz, OLD_DATA, reviewXml, SCHUETZ } from '../../support/reviews.ts'
import { scratch } from '../../support/scratch.ts'

function saved(bytes = Buffer.from(reviewXml(), 'latin1')) {
  const at = scratch()
  writeFileSync(at('review.rm5'), bytes)
  return { path: at('review.rm5'), out: at('copy.rm5'), at }
}

async function planFor(path, analysis, given = {}) {
  const { values, tests } = await optionsForAnalysis(path, analysis, { defaults: 'metadas', qcheck: 'n', ...given })
  const run = analyse({ table: requireTable(await readDataFile(path)), values })
  return { path, analysis, run, tests: levelsForTests(run, tests) }
}

async function dataIn(path, analysis) {
  const { analyses } = readReview(readFileSync(path), 'copy')
  return analyses.find(({ id }) => id === analysis).data.map(({ attributes }) => attributes)
}

function expectParameters(attributes, { bivariate, region }) {
  const names = ['MU_A', 'MU_B', 'SIGMA_A_SQR', 'SIGMA_B_SQR', 'SIGMA_AB', 'SE_MU_A', 'SE_MU_B', 'COV_AB', 'STUDIES']
  const estimates = ['msens', 'mspec', 's2usens', 's2uspec', 'covsesp'].map((name) => bivariate[name].estimate)
  expect(names.map((name) => Number(attributes[name]))).toEqual([
    ...estimates,
    region.seLogitSe,
    region.seLogitSp,
    region.covEs,
    region.studies,
  ])
  expect(attributes).not.toHaveProperty('RHO_AB')
}

const write = (plan, out) => writeParameters(plan.path, [plan], out)
const linesIn = (path) => readFileSync(path, 'latin1').split('\n')

test("a review's analyses are listed with their tests", async () => {
  expect((await listAnalyses(saved().path))[2]).toEqual({
    id: 'ANL-003',
    name: 'Paired',
    tests: [
      { id: 'TST-001', name: 'CT' },
      { id: 'TST-002', name: 'MRI' },
    ],
  })
})

test.each([
  ['ISO-8859-1', false],
  ['UTF-8', true],
  ['UTF-16LE', true],
  ['UTF-16BE', true],
])("in %s only the test's element changes, and it keeps the user's other settings", async (encoding, addBOM) => {
  const original = iconv.encode(reviewXml({ encoding }), encoding, { addBOM })
  const { path, out } = saved(original)
  const plan = await planFor(path, 'ANL-001')
  await write(plan, out)

  const [attributes] = await dataIn(out, 'ANL-001')
  expectParameters(attributes, plan.run.groups[0].basic.levels[0])
  expect(attributes).toMatchObject({ CONFIDENCE_REGION: 'NO', MODIFIED_BY: "Zoë > MU_A='1'" })
  expect(Object.keys(attributes)).toEqual(Object.keys(attributes).sort())
  const restored = iconv.decode(readFileSync(out), encoding).replace(/<ANALYSIS_DATA.*/, OLD_DATA)
  expect(iconv.encode(restored, encoding, { addBOM }).equals(original)).toBe(true)
  expect([readFileSync(path).equals(original), readFileSync(out).subarray(0, 9)]).toEqual([
    true,
    original.subarray(0, 9),
  ])
})

test('tests without parameters get new elements, after the name and in order', async () => {
  const { path, out } = saved()
  const plan = await planFor(path, 'ct versus mri', { cvref: 'MRI' })
  await write(plan, out)

  const [mri, ct] = plan.run.groups[0].covariate.levels
  const data = await dataIn(out, 'ANL-002')
  expect([mri.label, ...data.map(({ TEST_ID }) => TEST_ID)]).toEqual(['MRI', 'TST-001', 'TST-002'])
  expectParameters(data[0], ct)
  expectParameters(data[1], mri)
  const at = linesIn(path).indexOf('<NAME>CT versus MRI</NAME>\r') + 1
  expect(linesIn(out).toSpliced(at, 2)).toEqual(linesIn(path))
})

test('an analysis of paired data keeps to the paired studies, for both tests or one', async () => {
  const { path } = saved()
  for (const given of [{}, { test: 'CT' }]) {
    const changes = await previewParameters(await planFor(path, 'ANL-003', given))
    expect(changes.map(({ fields }) => fields.at(-1))).toEqual(
      Array(given.test ? 1 : 2).fill({ label: 'Studies', old: null, new: '4' }),
    )
    expect(changes.flatMap(({ cautions }) => cautions).join()).not.toMatch(/The fit is of/)
  }
})

test('the preview shows old beside new, and warns when the fit is of other data', async () => {
  const plan = await planFor(saved().path, 'ANL-001', { exclude: 'Cedar 2007' })
  const [{ fields, cautions }] = await previewParameters(plan)
  expect(fields[0]).toEqual({ label: 'E(logitSe)', old: '4239.0', new: expect.stringMatching(/^\d\.\d+$/) })
  expect(fields).toContainEqual({ label: 'Corr(logits)', old: '0.3', new: null })
  expect(cautions[0]).toMatch(/The fit is of 5 studies .* has 6 /)
})

test('nothing is written over the review, under any name, or for a choice that does not fit it', async () => {
  const { path, out, at } = saved()
  const plan = await planFor(path, 'ANL-001')
  const [choice] = plan.tests
  linkSync(path, at('link.rm5'))
  await expect(write(plan, path)).rejects.toThrow(/never overwritten/)
  await expect(write(plan, at('link.rm5'))).rejects.toThrow(/never overwritten/)
  await expect(write(plan, at('copy.docx'))).rejects.toThrow(/must end in \.rm5/)
  await expect(write({ ...plan, analysis: 'ANL-009' }, out)).rejects.toThrow(/ANL-003 +Paired/)
  await expect(write({ ...plan, tests: [{ ...choice, test: 'MRI' }] }, out)).rejects.toThrow(/Its tests are "CT"/)
  await expect(write({ ...plan, tests: [{ ...choice, level: 1 }] }, out)).rejects.toThrow(/no such fit/)
  expect([existsSync(out), readFileSync(path, 'latin1')]).toEqual([false, reviewXml()])
})

test('analyses add up in one copy, whether written together or one after another', async () => {
  const { path, out, at } = saved()
  const plans = [await planFor(path, 'ANL-001'), await planFor(path, 'ANL-002')]
  for (const plan of plans) await write(plan, out)
  for (const { analysis, run, tests } of plans) {
    const written = await dataIn(out, analysis)
    expect(written).toHaveLength(tests.length)
    tests.forEach(({ group, fit, level }, index) =>
      expectParameters(written[index], run.groups[group][fit].levels[level]),
    )
  }
  await writeParameters(path, plans, at('together.rm5'))
  expect(linesIn(at('together.rm5'))).toEqual(linesIn(out))

  const other = await dataIn(out, 'ANL-002')
  await write(await planFor(path, 'ANL-001', { exclude: 'Cedar 2007' }), out)
  expect(await dataIn(out, 'ANL-001')).toMatchObject([{ STUDIES: '5' }])
  expect(await dataIn(out, 'ANL-002')).toEqual(other)
})

test('a copy is not added to once the review has moved on, or if it is no review', async () => {
  const { path, out, at } = saved()
  const plan = await planFor(path, 'ANL-001')
  await write(plan, out)
  const before = linesIn(out)
  const typed = '<ANALYSIS_DATA MU_A="1.5" TEST_ID="TST-001"/>'
  writeFileSync(path, reviewXml().replace(/ID="ANL-003".*?<\/NAME>/s, `$&${typed}`), 'latin1')
  await expect(write(plan, out)).rejects.toThrow(/differs from review.rm5 by more than our parameters/)
  expect(linesIn(out)).toEqual(before)
  writeFileSync(at('notes.rm5'), 'My notes')
  await expect(write(plan, at('notes.rm5'))).rejects.toThrow(/cannot be read as a review/)
})

test("by default the parameters are the answer's, here of a Bayesian fit", async () => {
  const { path, out } = saved()
  const plan = await planFor(path, 'ANL-002', { defaults: 'own' })
  await write(plan, out)
  const { inference, summaries } = resultOf(plan.run, plan.run.groups[0]).answer
  expect(inference).toBe('bayes')
  expect((await dataIn(out, 'ANL-002')).map(({ MU_A, MU_B }) => [MU_A, MU_B].map(Number).map(expit))).toEqual(
    summaries.map(({ sensitivity, specificity }) =>
      [sensitivity, specificity].map((each) => expect.closeTo(each.estimate, 9)),
    ),
  )
})

test('a sensitivity of exactly 1 has no parameters to write', async () => {
  const { path, out } = saved(reviewXml({ encoding: 'UTF-8' }).replace(/FN="\d+"/g, 'FN="0"'))
  await expect(write(await planFor(path, 'ANL-001'), out)).rejects.toThrow(/sensitivity is exactly 0 or 1/)
})

describe.skipIf(!hasSchuetz)('the real review of Schuetz 2010', () => {
  test("writing CT's parameters changes only that element, and they read back equal", async () => {
    const out = scratch()('copy.rm5')
    const plan = await planFor(SCHUETZ, 'ANL-001')
    await write(plan, out)
    const [before, after] = [linesIn(SCHUETZ), linesIn(out)]
    expect(after).toHaveLength(before.length)
    expect(after.filter((line, at) => line !== before[at])).toEqual([
      expect.stringMatching(/^<ANALYSIS_DATA [^<]*\/>\r$/),
    ])
    expectParameters((await dataIn(out, 'ANL-001'))[0], plan.run.groups[0].basic.levels[0])
  })

  test("each field is the one in which the review's authors typed that estimate", async () => {
    const changes = await previewParameters(await planFor(SCHUETZ, 'ANL-005', { cvvariances: 'unequal', qpoints: '5' }))
    const fields = changes.flatMap((change) => change.fields)
    expect(fields).toHaveLength(18)
    for (const field of fields) expect(field.new / field.old, field.label).toBeCloseTo(1, 2)
  })
})
