import { describe, expect, it } from 'vitest'
import { confirmMinimum } from '../../../src/engine/optimise/confirm-minimum.ts'
import { minimise } from '../../../src/engine/optimise/minimise.ts'
import { TECHNIQUES } from '../../../src/engine/types.ts'

/** `offset` plus a sum of squares, which is how Moré, Garbow and Hillstrom (1981) give their problems. */
function squares(size, residuals, offset = 0) {
  const value = (x) => residuals(x).reduce((total, residual) => total + residual ** 2, offset)
  const evaluate = (x, gradient) => {
    gradient?.set(x.map((at, index) => (value(x.with(index, at + 1e-6)) - value(x.with(index, at - 1e-6))) / 2e-6))
    return value(x)
  }
  return { size, evaluate }
}

const valley = ([x, y]) => [10 * (y - x * x), 1 - x]
const ROSENBROCK_START = Float64Array.of(-1.2, 1)
const PROBLEMS = [
  ['Rosenbrock', valley, [-1.2, 1], [1, 1]],
  ['Beale', ([x, y]) => [1.5, 2.25, 2.625].map((target, k) => target - x * (1 - y ** (k + 1))), [1, 1], [3, 0.5]],
  [
    'Wood',
    ([a, b, c, d]) => [
      ...valley([a, b]),
      Math.sqrt(90) * (d - c * c),
      1 - c,
      Math.sqrt(10) * (b + d - 2),
      (b - d) / Math.sqrt(10),
    ],
    [-3, -1, -3, -1],
    [1, 1, 1, 1],
  ],
  ['a badly scaled bowl', (x) => [...x].map((value, k) => 3 ** k * (value - k)), [5, 5, 5, 5, 5], [0, 1, 2, 3, 4]],
  ['one dimension', ([x]) => [x - 7], [0], [7]],
] as const

describe.each(TECHNIQUES)('%s', (technique) => {
  it.each(PROBLEMS)('solves %s', (_, residuals, start, solution) => {
    const { x, reason } = minimise(technique, squares(start.length, residuals), Float64Array.from(start))
    expect(['maxiter', 'maxfunc']).not.toContain(reason)
    solution.forEach((expected, index) => expect(x[index]).toBeCloseTo(expected, 3))
  })

  const objective = squares(2, valley, 1)
  const off = { gconv: 0, absgconv: 0, fconv: 0, absfconv: 0, xconv: 0 }
  const rules = technique === 'nmsimp' ? ['fconv', 'absfconv', 'xconv'] : Object.keys(off)

  it.each(rules)('stops by %s, and sooner when that is loose', (rule) => {
    const [loose, tight] = [0.1, 1e-7].map((tolerance) =>
      minimise(technique, objective, ROSENBROCK_START, { ...off, [rule]: tolerance }),
    )
    expect(loose.reason).toBe(rule)
    expect(loose.iterations).toBeLessThan(tight.iterations)
  })

  it('keeps to maxiter and maxfunc', () => {
    expect(minimise(technique, objective, ROSENBROCK_START, { maxiter: 3 })).toMatchObject({
      reason: 'maxiter',
      iterations: 3,
    })
    expect(minimise(technique, objective, ROSENBROCK_START, { maxfunc: 9 }).reason).toBe('maxfunc')
  })

  it('turns back from where the objective has no value', () => {
    const bowl = squares(2, ([x, y]) => [x - 1, 3 * (y - 1)])
    const fenced = {
      size: 2,
      evaluate: (x, gradient) => (Math.max(...x) > 1.2 ? Infinity : bowl.evaluate(x, gradient)),
    }
    expect(minimise(technique, fenced, Float64Array.of(0.6, 0.7)).value).toBeLessThan(1e-8)
    expect(minimise(technique, fenced, Float64Array.of(2, 2)).reason).toBe('infeasible-start')
  })
})

it('each technique takes a route of its own', () => {
  const after = (technique) =>
    minimise(technique, squares(2, valley), ROSENBROCK_START, { maxiter: 6 }).value.toFixed(6)
  expect(new Set(TECHNIQUES.map(after)).size).toBe(TECHNIQUES.length)
})

describe('settling', () => {
  it('steps off a saddle', () => {
    const { x, value } = confirmMinimum(
      squares(2, ([a, b]) => [a, b * b - 4]),
      Float64Array.of(0, 0),
    )
    expect(Math.abs(x[1])).toBeCloseTo(2, 4)
    expect(value).toBeLessThan(1e-8)
  })

  it('finds no minimum on an endless slope', () => {
    expect(
      confirmMinimum({ size: 1, evaluate: ([x], gradient) => (gradient?.fill(1), x) }, Float64Array.of(0)),
    ).toBeNull()
  })
})
