import { expect, test } from 'vitest'
import { srocFigure } from '../../../src/analysis/sections/sroc-plot.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { LIMITS } from '../../../src/common/limits.ts'
import { axisOver } from '../../../src/document/plots/axes.ts'
import { cut } from '../../../src/document/plots/fit-names.ts'
import { paletteOf, seriesLook } from '../../../src/document/plots/palette.ts'
import { textWidth } from '../../../src/document/plots/text-width.ts'
import { keyItemsOf } from '../../support/drawing.ts'
import { EVERYTHING, example, figuresOf, manyStudies, runOf, SCENARIOS, worked } from '../../support/report-runs.ts'

const srocOf = (run) => srocFigure(resultOf(run, run.groups[0]))
const figureOf = (run, id) => figuresOf(run).find((figure) => figure.id === `group1-${id}`)
const spotsOf = (figure, view) =>
  figure.define(view).data.datasets.flatMap((set) => set.data.map((spot) => ({ ...spot, set })))
const named = (figure, name, view) => spotsOf(figure, view).filter((spot) => spot.tip?.[0].startsWith(name))
const keyOf = (figure, view) => keyItemsOf(figure.define(view)).map((item) => item.text)

test('the SROC plot puts each study and the summary where they belong, sized by their people', () => {
  const figure = srocOf(example())
  const [[becker], [pinel], [summary]] = ['Becker 2003', 'Pinel 2003', 'Summary'].map((name) => named(figure, name))
  expect(becker).toMatchObject({ x: 62 / 74, y: 6 / 13 })
  expect((pinel.radius / becker.radius) ** 2).toBeCloseTo(807 / 87)
  expect(summary).toMatchObject({ x: expect.closeTo(0.9084, 4), y: expect.closeTo(0.7501, 4) })
  expect(figure.define().options.scales.x.reverse).toBe(true)
})

test('each layer switches off, with its line of the key', () => {
  const figure = srocOf(SCENARIOS['paired tests']())
  expect(figure.layers.map((layer) => layer.id)).toEqual([
    'summary',
    'summary-names',
    'limits',
    'curve',
    'confidence',
    'prediction',
    'studies',
    'names',
    'intervals',
    'pairs',
  ])
  for (const { id, label } of figure.layers.filter((layer) => !layer.isOffByDefault)) {
    expect(spotsOf(figure, { hidden: [id, 'limits', 'intervals'] }).length).toBeLessThan(spotsOf(figure).length)
    expect(keyOf(figure)).toContain(label)
    expect(keyOf(figure, { hidden: [id] })).not.toContain(label)
  }
})

test("a line joins each study's two tests", () => {
  const figure = srocOf(SCENARIOS['paired tests']())
  const [joins] = figure.define({
    hidden: ['summary', 'limits', 'curve', 'confidence', 'prediction', 'studies', 'intervals'],
  }).data.datasets
  expect(joins.data.slice(0, 2)).toEqual(named(figure, 'Author 1 ').map(({ x, y }) => ({ x, y })))
  expect(joins.data.filter(({ x }) => Number.isNaN(x))).toHaveLength(8)
  expect(srocOf(worked()).layers.map((layer) => layer.id)).not.toContain('pairs')
})

test('an overlay adds its summary, and crosses the study that it lacks', () => {
  const [fewer] = example({ exclude: 'Pinel 2003' }).groups
  const run = example()
  const figure = srocFigure(resultOf(run, run.groups[0]), { label: 'Without Pinel', result: resultOf(run, fewer) })
  expect(named(figure, 'Without Pinel')[0].y).toBe(fewer.basic.levels[0].summary.sensitivity.estimate)
  expect(spotsOf(figure).flatMap(({ set, tip }) => (set.pointStyle === 'crossRot' ? tip[0] : []))).toEqual([
    'Pinel 2003',
  ])
})

test('levels differ in shape as well as colour, in either theme', () => {
  const looks = (theme) => named(srocOf(worked()), 'Summary', { theme }).map(({ set }) => set)
  expect(new Set(looks('light').map((set) => set.pointStyle)).size).toBe(3)
  expect(looks('dark')[0].pointBackgroundColor).not.toBe(looks('light')[0].pointBackgroundColor)
  const all = Array.from({ length: LIMITS.covariateLevels }, (_, index) =>
    JSON.stringify(seriesLook(paletteOf({}), index)),
  )
  expect(new Set(all).size).toBe(LIMITS.covariateLevels)
})

test("the forest plot gives each study's exact limits", () => {
  const [sensitivity] = named(figureOf(example(), 'forest-plot'), 'Ulusakarya')
  expect(sensitivity.x).toBe(1)
  // 16 of 16: the lower limit is 0.025 ** (1 / 16).
  expect(sensitivity.tip).toContain('Sens., % (95% CI): 100.0 (79.4 to 100.0)')
})

test('a long forest plot is cut into pages that hold every row once', () => {
  const figure = figureOf(
    runOf(manyStudies(110, { kinds: ['CT', 'MRI'] }), { covariate: 'kind', method: 'b' }),
    'forest-plot',
  )
  const tips = (each) => named(each, '').map((spot) => spot.tip.join())
  expect(figure.pages.flatMap(tips).sort()).toEqual(tips(figure).sort())
  expect(tips(figure)).toHaveLength(2 * 222)
})

test('the picture of the people has 1,000, and the post-test plot goes through the predictive values', () => {
  const run = example({ prevalence: '0.1' })
  const picture = figureOf(run, 'people-picture-0')
  expect(new Set(spotsOf(picture).map(({ x, y }) => `${x} ${y}`)).size).toBe(1000)
  expect(named(picture, 'False negatives')).toHaveLength(25)
  const after = (result) => named(figureOf(run, 'post-test-plot-0'), result)[0].y
  expect([after('Positive'), after('Negative')]).toEqual([expect.closeTo(0.4765, 3), expect.closeTo(0.0297, 3)])
})

test("a histogram's bars add up to every study", () => {
  const bars = figureOf(example({ checkmod: 'y' }), 'basic-ua-histogram')
    .define()
    .data.datasets.filter((set) => set.fill)
  expect(bars.reduce((total, bar) => total + bar.data[1].y, 0)).toBeCloseTo(100)
})

test.each(Object.keys(SCENARIOS))('every figure of %s has finite axes, and its named points lie on them', (name) => {
  for (const figure of figuresOf(SCENARIOS[name](EVERYTHING))) {
    const { scales } = figure.define().options
    for (const axis of ['x', 'y']) {
      const { min, max } = scales[axis]
      expect(Number.isFinite(max - min) && max > min, figure.id).toBe(true)
      const outside = named(figure, '').filter((spot) => !(spot[axis] >= min - 1e-9 && spot[axis] <= max + 1e-9))
      expect(
        outside.map((spot) => spot.tip),
        figure.id,
      ).toEqual([])
    }
    expect(
      named(figure, '')
        .flatMap((spot) => spot.tip)
        .join(),
    ).not.toMatch(/NaN|Infinity|null|undefined/)
  }
})

test('an axis ends on round numbers, even about one value', () => {
  expect(axisOver([0.13, 0.87]).ticks.map((tick) => tick.label)).toEqual(['0', '0.2', '0.4', '0.6', '0.8', '1'])
  expect(axisOver([3, 3])).toMatchObject({ min: expect.closeTo(2.94), max: expect.closeTo(3.06) })
})

test('a long name is cut in the middle, and keeps its year', () => {
  const [short] = cut('The International Collaborative Study Group 2005b', { width: 120, size: 11 })
  expect(short).toMatch(/^The Inter.*…2005b$/)
  expect(textWidth(short, 11)).toBeLessThanOrEqual(120)
})
