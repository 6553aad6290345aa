import { describe, expect, test } from 'vitest'
import type { Drawing, Mark, Point } from '../support/drawing.ts'
import { analysed } from '../support/product.ts'
import { expectClose, expectPhrase } from './expect.ts'
import {
  afterTest,
  ARMS,
  BY_AGE,
  COMPARISONS,
  ELISA,
  ELISA_ALONE,
  expit,
  F_QUANTILE,
  logit,
  observedSpecificities,
  PAIRED,
  percents,
  R,
  rowsOf,
  TESTS,
  total,
} from './known.ts'

const places = (points: Point[]) => points.flatMap(({ x, y }) => [x, y])
const rocPlace = ({ sensitivity, specificity }) => [specificity.estimate, sensitivity.estimate]

/** The points of the one mark of this kind; with `keyText`, of the one in that entry's colour. */
function pointsOf(figure: Drawing, kind: Mark['kind'], keyText?: string) {
  const colour = figure.key.find(({ text }) => text === keyText)?.colour
  const marks = figure.marks.filter((mark) => mark.kind === kind && (!keyText || mark.colour === colour))
  expect(marks).toHaveLength(1)
  return marks[0].points
}

/** Every point is at a squared Mahalanobis distance of 2 F(2, k - 2) from the mean logits, and they go all the way round. */
function expectEllipse({ points }: Mark, level, studies: number, isPrediction: boolean) {
  const between = (name: string) => (isPrediction ? level[name].estimate : 0)
  const varianceA = level.msens.se ** 2 + between('s2usens')
  const varianceB = level.mspec.se ** 2 + between('s2uspec')
  const covariance = level.covEs + between('covsesp')
  const offsets = points.map(({ x, y }) => [logit(y) - level.msens.estimate, logit(x) - level.mspec.estimate])
  const distances = offsets.map(
    ([a, b]) =>
      (varianceB * a * a - 2 * covariance * a * b + varianceA * b * b) / (varianceA * varianceB - covariance ** 2),
  )
  expectClose([Math.min(...distances), Math.max(...distances)], Array(2).fill(2 * F_QUANTILE[studies]))
  expect(new Set(offsets.map(([a, b]) => `${a > 0} ${b > 0}`)).size).toBe(4)
}

const alone = analysed(PAIRED, ELISA_ALONE)

describe.each([
  { name: 'one test', report: alone, levels: [{ level: R.elisa.level, rows: ELISA }] },
  ...COMPARISONS.map(({ model, options, known }) => ({
    name: `three tests, ${model}`,
    report: analysed(PAIRED, options),
    levels: TESTS.map((name) => ({ level: known.levels[name], rows: rowsOf(name) })),
  })),
])('the SROC plot of $name', ({ report, levels }) => {
  const { x, y, key, layers } = report.figure('SROC plot')

  test('specificity runs backwards along the foot', () => {
    expect([x.title, x.reverse, y.title, y.reverse]).toEqual(['Specificity', true, 'Sensitivity', false])
  })

  test('studies and summary points', () => {
    for (const [at, { level, rows }] of levels.entries()) {
      const { points } = layers.Study[at]
      expectClose(places(points), rows.flatMap(rocPlace))
      for (const [index, row] of rows.entries()) {
        const phrase = `${row.study}…Sensitivity #% (# of #) Specificity #% (# of #)`
        const [specificity, sensitivity] = rocPlace(row).map((value) => 100 * value)
        expectPhrase(
          points[index].tip!.join(' '),
          phrase,
          sensitivity,
          row.tp,
          row.diseased,
          specificity,
          row.tn,
          row.healthy,
        )
      }
      const summary = layers['Summary point'][at].points
      expectClose(places(summary), rocPlace(level))
      for (const [title, arm] of ARMS)
        expectPhrase(summary[0].tip!.join(' '), `${title} #% (# to #)`, percents(level[arm]))
    }
  })

  test('the curve, within the sensitivities and specificities observed', () => {
    for (const [at, { level, rows }] of levels.entries()) {
      const { points } = layers['Summary curve'][at]
      const beta = level.beta.estimate
      const height = ({ x }: Point) => expit(level.alpha.estimate * Math.exp(-beta / 2) - Math.exp(-beta) * logit(x))
      expectClose(
        points.map((point) => point.y),
        points.map(height),
      )
      const [least, most] = observedSpecificities(rows)
      const sensitivities = rows.map((row) => row.tp / row.diseased)
      const heights = [
        Math.max(Math.min(...sensitivities), height({ x: most, y: 0 })),
        Math.min(Math.max(...sensitivities), height({ x: least, y: 0 })),
      ]
      expectClose([points[0].y, points.at(-1)!.y], heights)
    }
  })

  test.each(['confidence', 'prediction'])('the %s region', (kind) => {
    for (const [at, { level, rows }] of levels.entries()) {
      expectEllipse(layers[`95% ${kind} region`][at], level, rows.length, kind === 'prediction')
    }
  })

  if (levels.length === 1) return

  test("each level's lines have its colour in the key", () => {
    const colours = TESTS.map((name) => key.find(({ text }) => text === name)?.colour)
    expect(new Set(colours).size).toBe(3)
    for (const layer of ['Summary curve', '95% confidence region', '95% prediction region']) {
      expect(layers[layer].map((mark) => mark.colour)).toEqual(colours)
    }
  })

  test("a study's results are joined", () => {
    const rows = levels.flatMap((each) => each.rows)
    const paired = [...Map.groupBy(rows, (row) => row.study)].filter(([, own]) => own.length > 1)
    const inOrder = paired.toSorted(([a], [b]) => a.localeCompare(b)).flatMap(([, own]) => own)
    expectClose(places(layers['Same study'][0].points), inOrder.flatMap(rocPlace))
  })
})

test("Deeks' funnel plot", () => {
  const figure = alone.figure("Deeks' funnel plot")
  const { intercept, slope, p } = R.elisa.deeks
  const studies = pointsOf(figure, 'dots')
  expect(figure.x.title).toMatch(/^Diagnostic odds ratio/)
  expect(figure.y.title).toMatch(/effective sample size/)
  for (const { value, label } of figure.x.ticks) expect(Number(label.replaceAll(',', ''))).toBeCloseTo(10 ** value)
  expect(studies).toHaveLength(10)
  for (const [at, { study, tp, fp, fn, tn, diseased, healthy }] of ELISA.entries()) {
    const half = fn === 0 ? 0.5 : 0
    const ratio = ((tp + half) / (fn + half)) * ((tn + half) / (fp + half))
    const size = 4 / (1 / diseased + 1 / healthy)
    expectClose(places([studies[at]]), [Math.log10(ratio), size ** -0.5])
    expectPhrase(studies[at].tip!.join(' '), `${study} Diagnostic odds ratio # Effective sample size #`, ratio, size)
  }
  const line = pointsOf(figure, 'line')
  expectClose(
    line.map(({ x }) => x * Math.LN10),
    line.map(({ y }) => intercept + slope * y),
  )
  expectPhrase(figure.key.map(({ text }) => text).join(), 'Regression line (P = #)', p)
})

test("Cook's distances", () => {
  const points = pointsOf(alone.figure("Cook's distances"), 'dots')
  expect(points.map(({ tip }) => tip![0])).toEqual(Object.keys(R.elisa.leftOut))
  expectClose(
    places(points),
    Object.values(R.elisa.leftOut).flatMap((refit, at) => [at + 1, refit.cooksDistance]),
  )
})

test('the picture of 1,000 people', () => {
  const figure = alone.figure('1,000 people')
  const found = Math.round(100 * R.elisa.level.sensitivity.estimate)
  const cleared = Math.round(900 * R.elisa.level.specificity.estimate)
  const known = {
    'True positives': found,
    'False negatives': 100 - found,
    'False positives': 900 - cleared,
    'True negatives': cleared,
  }
  const names = Object.entries(known).map(([name, people]) => `${name}: ${people}`)
  expect(figure.key.map(({ text }) => text)).toEqual(names)
  expect(figure.marks.map(({ points }) => points[0].tip![0])).toEqual(names)
  expect(figure.marks.map(({ points }) => points.length)).toEqual(Object.values(known))
})

test.each([
  ['Positive result', R.elisa.level.lrPositive],
  ['Negative result', R.elisa.level.lrNegative],
])('the probability after the test: %s', (name, ratio) => {
  const figure = alone.figure('Post-test probability')
  expect([figure.x.title, figure.y.title]).toEqual(['Probability before the test', 'Probability after the test'])
  expectClose(
    places(pointsOf(figure, 'dots', name)),
    [0.1, 0.3].flatMap((x) => [x, afterTest(x, ratio.estimate)]),
  )
  const curve = pointsOf(figure, 'line', name)
  expectClose(
    curve.map(({ y }) => y),
    curve.map(({ x }) => afterTest(x, ratio.estimate)),
  )
  const { x: middle } = curve[Math.floor(curve.length / 2)]
  const band = pointsOf(figure, 'area', name).filter(({ x }) => x === middle)
  expectClose(
    band.map(({ y }) => y),
    [afterTest(middle, ratio.lower), afterTest(middle, ratio.upper)],
  )
})

test.each(['usens', 'uspec'])('the plots of the random effect %s', (name) => {
  const values: number[] = R.elisa.effects[name].map(({ estimate }) => estimate)
  const ranked = ELISA.map(({ study }, at) => ({ study, value: values[at] })).toSorted((a, b) => a.value - b.value)
  const points = pointsOf(alone.figure(new RegExp(`^Normal probability plot.*${name}`)), 'dots')
  expect(points.map(({ tip }) => tip![0])).toEqual(ranked.map(({ study }) => study))
  expectClose(
    points.map(({ y }) => y),
    ranked.map(({ value }) => value),
  )
  // qnorm(ppoints(10))[c(1, 10)]
  expectClose([points[0].x, points[9].x], [-1.546635, 1.546635])

  const bars = alone.figure(new RegExp(`^Histogram.*${name}`)).marks.filter(({ kind }) => kind === 'area')
  const heights = bars.map(({ points: corners }) => corners[1].y)
  const inBar = ({ points: corners }: Mark) => values.filter((value) => value >= corners[1].x && value < corners[2].x)
  expectClose(
    heights,
    bars.map((bar) => 10 * inBar(bar).length),
  )
  expect(total(heights)).toBeCloseTo(100)
})

test.each(ARMS)('%s against a continuous covariate', (title, arm) => {
  const figure = analysed(PAIRED, BY_AGE).figure(`${title} by Age`)
  const mean = arm === 'sensitivity' ? 'msens' : 'mspec'
  const { [mean]: intercept, [`${mean}_cv1`]: slope } = R.age.parameters
  expect([figure.x.title, figure.y.title]).toEqual(['Age', title])
  expectClose(
    places(pointsOf(figure, 'dots')),
    ELISA.flatMap((row) => [row.age, row[arm].estimate]),
  )
  const line = pointsOf(figure, 'line')
  expectClose(
    line.map(({ y }) => y),
    line.map(({ x }) => expit(intercept.estimate + slope.estimate * x)),
  )
  for (const age of [28, 73]) {
    const heights = pointsOf(figure, 'area')
      .filter(({ x }) => x === age)
      .map(({ y }) => y)
    expectClose([Math.min(...heights), Math.max(...heights)], [R.age.at[age][arm].lower, R.age.at[age][arm].upper])
  }
})
