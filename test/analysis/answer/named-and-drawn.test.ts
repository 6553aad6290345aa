/** What is named is what is drawn or counted, where two fits or two levels could be taken for each other. */
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { analyse } from '../../../src/analysis/analyse.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { checksOf } from '../../../src/analysis/reports/checks.ts'
import { contextOf } from '../../../src/analysis/reports/context.ts'
import { screenSections } from '../../../src/analysis/reports/report.ts'
import { answerSentence } from '../../../src/analysis/sections/answer/sentences.ts'
import { accuracyTiles, differenceTiles } from '../../../src/analysis/sections/answer/tiles.ts'
import { percentWithLimits } from '../../../src/document/format.ts'
import { expit, logit } from '../../../src/engine/maths/logistic.ts'
import { revManPanels } from '../../../src/revman/panels.ts'
import { drawingOf } from '../../support/drawing.ts'
import { JUDGED } from '../../support/judged.ts'
import { reportOf } from '../../support/product.ts'
import {
  cellsOf,
  csvOf,
  example,
  manyStudies,
  runOf,
  simulatedPairs,
  tableOf,
  THREE,
} from '../../support/report-runs.ts'

const first = (run) => resultOf(run, run.groups[0])
const pointNamed = ({ marks }, name) => marks.flatMap(({ points }) => points).find(({ tip }) => tip?.[0] === name)

test("in the latent class plot, each fit's point and region have its colour, and the region is its own", () => {
  const run = example({ reference: 'imperfect', refsens: '0.7,0.9', refspec: '0.98' })
  const { key, marks } = reportOf(run).figure('Latent class plot')
  const [{ basic, latentClass }] = run.groups
  const centres = {
    'Reference taken as perfect': logit(basic.levels[0].summary.specificity.estimate),
    'Reference allowed to err': latentClass.ellipses.credible.means.specificity,
  }
  for (const [name, centre] of Object.entries(centres)) {
    const { colour } = key.find(({ text }) => text === name)!
    const across = marks.find((mark) => mark.kind === 'area' && mark.colour === colour)!.points.map(({ x }) => logit(x))
    expect((Math.min(...across) + Math.max(...across)) / 2, name).toBeCloseTo(centre, 3)
  }
  expect(pointNamed({ marks }, 'Reference allowed to err').x).toBe(latentClass.summary.specificity.estimate)
})

test('over a sensitivity analysis, "All studies" is the main analysis', () => {
  const run = runOf(JUDGED, { method: 'b', lowrisk: 'y' })
  const [{ basic, lowRisk }] = run.groups
  const figure = reportOf(run).figure('SROC plot', /^Sensitivity analyses/)
  expect(['All studies', 'Summary'].map((name) => pointNamed(figure, name).y)).toEqual(
    [basic, lowRisk.basic].map(({ levels }) => levels[0].summary.sensitivity.estimate),
  )
})

test("a curve's small-sample interval is the standard one, widened by t on 11 df", () => {
  const read = (limits) => first(example({ limits, atspec: '0.8' })).answer.summaries[0].sensitivity
  const { estimate, lower, upper } = read('standard')
  const widened = (end) => expit(logit(estimate) + ((logit(end) - logit(estimate)) * 2.200985) / 1.962339)
  const [[, , cell]] = cellsOf(
    example({ limits: 'small-sample', atspec: '0.8' }),
    'Points on the summary curve, with 95% small-sample',
  )
  expect(cell).toBe(percentWithLimits({ estimate, lower: widened(lower), upper: widened(upper) }))
})

test('the summary of findings counts studies and people, not rows', () => {
  const cohorts = [1, 2, 3, 4, 5, 6].flatMap((at) => [
    [`Study ${at}`, 20 + at, 3 + at, 10 - at, 67 - at],
    [`Study ${at}`, 30 - 2 * at, 2 * at, 10 + 2 * at, 110 - 2 * at],
  ])
  const rows = reportOf(runOf(csvOf(cohorts), { method: 'b', prevalence: '0.1' })).table(/^Summary of findings/)
  expect([0, 2].map((at) => rows[at]['Participants (studies)'])).toEqual(['420 (6)', '1,080 (6)'])
})

test("each of a network's circles has its own test's name and number of studies", () => {
  const { marks, text } = reportOf(simulatedPairs({ cvvariances: 'nested' })).figure('Network diagram')
  const nodes = marks.flatMap(({ points }) => points).filter(({ tip }) => /^Test \w$/.test(tip?.[0] ?? ''))
  expect(nodes.map(({ tip }) => tip!.join(', '))).toEqual([
    'Test A, 14 studies',
    'Test B, 9 studies',
    'Test C, 5 studies',
  ])
  // Test A is at the top, and its name is above the others.
  expect(
    text
      .toSorted((a, b) => b.y - a.y)
      .flatMap(({ cells }) => cells)
      .find((cell) => /^Test/.test(cell)),
  ).toMatch(/^Test A/)
})

test('the tile "B minus A" is of B less A', () => {
  const result = first(runOf(manyStudies(8, { kinds: ['A', 'B'] }), { covariate: 'kind', method: 'b' }))
  const [a, b] = accuracyTiles(result).rows.map(({ tiles }) => tiles.map(({ value }) => parseFloat(value)))
  const [{ name, tiles }] = differenceTiles(result).rows
  expect(name).toBe('B minus A')
  expect(tiles.map(({ value }) => Number(value.replace('−', '-')))).toEqual(
    b.map((each, at) => expect.closeTo(each - a[at], 0.6)),
  )
})

test('a claim is made when the interval beside it excludes zero, whatever the likelihood ratio test says', () => {
  const run = runOf(readFileSync('test/fixtures/typed/subgroups-with-tiny-rows.csv', 'utf8'), {
    defaults: 'own',
    covariate: 'Group',
  })
  const [{ sensitivityDifference }] = first(run).answer.contrasts
  expect(sensitivityDifference.lower).toBeGreaterThan(0)
  expect(answerSentence(first(run))).toContain('sensitivity was higher for Untreated than for Treated')
})

test("one study's levels have their own results, and are not compared", () => {
  const table = tableOf(
    csvOf(
      [
        ['Solo', 20, 3, 4, 50, 'CT'],
        ['Solo', 10, 13, 14, 40, 'MRI'],
      ],
      ['scan'],
    ),
  )
  const run = analyse({ table, values: { covariate: 'scan' }, isPlanned: true })
  expect(first(run).answer).toMatchObject({ model: 'none', inference: 'exact', contrasts: [] })
  // binom.test(10, 24) and (40, 53) in R.
  expect(answerSentence(first(run))).toMatch(
    /^In 1 study \(77 participants\), the results are not pooled or compared\..*For MRI, sensitivity was 41\.7% \(95% CI 22\.1 to 63\.4\) and specificity was 75\.5% \(61\.7 to 86\.2\)\.$/,
  )
  const figures = screenSections(run, 0).flatMap(({ blocks }) => blocks.flatMap(({ figures = [] }) => figures))
  expect(JSON.stringify([screenSections(run, 0), figures.map(drawingOf)])).not.toMatch(/NaN|undefined/)
})

test.each([
  [['Study 2', 'Study 3'], 1],
  [['Study 1', 'Study 2', 'Study 3'], 0],
])('a planned analysis without %j has what every tab needs', (exclude, studies) => {
  const run = analyse({ table: tableOf(THREE), values: { exclude }, isPlanned: true })
  const [context, sections] = [contextOf(run, run.groups[0]), screenSections(run, 0)]
  expect([context.group.studies, accuracyTiles(context).rows.length]).toEqual([studies, studies])
  expect(sections[0].blocks.find(({ kind }) => kind === 'notice').title).toMatch(/there is no summary/i)
  expect(JSON.stringify([checksOf(context, sections), revManPanels(run), sections])).not.toMatch(/NaN|undefined/)
})

test('a change with a continuous covariate has the same probability, whichever value is the reference', () => {
  const rows = [1, 2, 3, 4, 5, 6].map((age) => [`S${age}`, 18 + 5 * age, 5 + (age % 3), 32 - 5 * age, 80, age])
  for (const cvat of ['2, 5', '5, 2']) {
    const run = runOf(csvOf(rows, ['age']), { covariate: 'age', cvtype: 'con', cvat, limits: 'bayes' })
    const [{ name, tiles }] = differenceTiles(first(run)).rows
    expect([name, tiles[0].value[0], tiles[0].details[1][0]], cvat).toEqual([
      'age = 5 minus age = 2',
      '+',
      'Probability that it is higher',
    ])
  }
})

test('among three levels, a difference that has no interval is not called unclear', () => {
  const rows = [1, 2, 3, 4, 5, 6].flatMap((at) => [
    [`A${at}`, 20 + 3 * at, 5 + 2 * at, 25 - 2 * at, 80 + at, 'a'],
    [`B${at}`, 22 + 4 * at, 4 + 2 * at, 28 - 3 * at, 70 + 3 * at, 'b'],
    [`C${at}`, 40 + at, 3 + 2 * at, 0, 75 + at, 'c'],
  ])
  const sentence = (cvref) =>
    answerSentence(
      first(runOf(csvOf(rows, ['kit']), { defaults: 'own', covariate: 'kit', cvref, limits: 'small-sample' })),
    )
  expect(sentence('a')).toContain(
    'compared with a, sensitivity did not clearly differ for b, and the difference for c has no interval; specificity did not clearly differ.',
  )
  expect(sentence('c')).toContain(
    'compared with c, the differences in sensitivity have no interval; specificity did not',
  )
})
