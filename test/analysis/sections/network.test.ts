// The numbers are from lme4's fit of the simulated example; see test/engine/network.
import { describe, expect, test } from 'vitest'
import { reportOf } from '../../support/product.ts'
import { figuresOf, simulatedPairs } from '../../support/report-runs.ts'

const nested = (values = {}, edit?) => simulatedPairs({ cvvariances: 'nested', sections: 'writeup', ...values }, edit)
const entry = (run, code) => run.log.find((each) => each.code === code)

describe('a network of three tests', () => {
  const run = nested()
  const report = reportOf(run)

  test('the league table has the row over the column: sensitivity above, specificity below', () => {
    expect(report.table(/^League table/).map(Object.values)).toEqual([
      ['Test A', 'Test A', expect.stringMatching(/^1\.15 \(/), expect.stringMatching(/^1\.03 \(.*\)$/)],
      ['Test B', expect.stringMatching(/^1\.15 \(1\.10/), 'Test B', '0.89 (0.79 to 1.00)*'],
      ['Test C', expect.stringMatching(/^1\.04 \(/), expect.stringMatching(/^0\.90 \(.*\)\*$/), 'Test C'],
    ])
  })

  test('each pair has its direct studies, and takes the limits that lead', () => {
    const lastPair = (of) => reportOf(of).table(/^Sensitivity compared/)[2]
    expect(lastPair(run)).toMatchObject({
      Comparison: 'Test C vs Test B',
      'Direct studies': '0',
      'Ratio (95% CI)': '1.12 (1.00 to 1.26)',
    })
    expect(lastPair(nested({ limits: 'small-sample' }))['Ratio (95% CI)']).toBe('1.12 (0.99 to 1.28)')
  })

  test("the diagram's areas and widths are in proportion to the studies", () => {
    const figure = figuresOf(run).find(({ name }) => name === 'Network diagram')
    const sets = figure.define().data.datasets
    const areas = sets
      .slice(0, 3)
      .map(({ data, pointRadius }) => [
        data[0].tip[0],
        (14 * (pointRadius[0] / sets[0].pointRadius[0]) ** 2).toFixed(1),
      ])
    expect(areas).toEqual([
      ['Test A', '14.0'],
      ['Test B', '9.0'],
      ['Test C', '5.0'],
    ])
    const [toB, toC, ...others] = sets.filter(({ showLine }) => showLine)
    expect([toB.borderWidth / toC.borderWidth, others.length]).toEqual([expect.closeTo(9 / 5, 9), 0])
    expect(toB.data[1]).toMatchObject({ x: sets[1].data[0].x, y: sets[1].data[0].y })
    expect(figure.alt).toContain('Test A and Test B: 9 studies; Test A and Test C: 5 studies.')
  })

  test('the text names the model, its assumption and the test against shared effects', () => {
    const prose = report.prose()
    expect(prose).toMatch(/arm-based model for a network of tests \[\d\]/)
    expect(prose).toContain('which tests a study chose is unrelated to their accuracy')
    expect(prose).toMatch(/shared against nested random effects.* difference is 1\.91\d on 2 degrees/)
    expect(prose).toContain('Of the 3 pairs, 2 were compared directly')
    expect(prose).not.toMatch(/equal variances/)
    expect(report.table(/^Nested random effects beside/).map((row) => row['-2LL'])).toEqual([
      '368.0',
      expect.any(String),
      '369.9',
    ])
    expect(entry(run, 'qcheck-skipped').level).toBe('note')
  })
})

test('only the paired studies are offered when some give every test, and the assumption then goes', () => {
  const twoTests = { excludeif: 'Test=Test C' }
  const { offer, advice } = entry(nested(twoTests), 'network-assumption')
  expect(advice).toContain('the 9 studies')
  expect(entry(nested({ ...twoTests, ...offer.options }), 'network-assumption')).toBeUndefined()
})

test('a network in pieces names them', () => {
  const run = nested({}, (csv) => csv.replace(/Test A(?=.*\n.*Test C)/g, 'Test D'))
  expect(entry(run, 'disconnected-network').message).toContain('(Test A, Test B) and (Test C, Test D)')
})

test('without a paired study the model fails, and its offer is bivariate and fits', () => {
  const apart = (csv) => csv.replace(/,Test (\w)/g, ' $1,Test $1')
  const { level, offer } = entry(nested({}, apart), 'no-paired-study')
  expect(level).toBe('model-failure')
  expect(nested(offer.options, apart).groups[0].covariate).toMatchObject({ model: 'bivariate', failure: null })
})

test.each([
  [{ method: 'h' }, /needs the bivariate model/],
  [{ qpoints: '5' }, /one quadrature point only/],
  [{ tech: 'quanew qtol=1e-4' }, /one quadrature point only/],
])('nested effects refuse %j', (values, message) => {
  expect(() => nested(values)).toThrow(message)
})
