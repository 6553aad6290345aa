import { expect, it } from 'vitest'
import { Random } from '../../../src/engine/maths/random.ts'
import { covariance, mean, quantile } from '../../../src/engine/maths/statistics.ts'

const draw = (count, next) => Array.from({ length: count }, next)
const uniforms = (random, count = 20_000) => draw(count, () => random.uniform())

it('is xoshiro128**', () => {
  const random = new Random(1)
  random['state'].set([1, 2, 3, 4])
  expect(draw(6, () => random.integer(2 ** 32))).toEqual([11520, 0, 5927040, 70819200, 2031721883, 1637235492])
})

it('repeats itself for a seed and a stream', () => {
  expect(uniforms(new Random(7, 2), 50)).toEqual(uniforms(new Random(7, 2), 50))
})

it.each([
  [2, 0],
  [1, 1],
  [0, 1],
  [-1, 0],
  [2 ** 32 + 1, 0],
])('gives seed %i, stream %i numbers unrelated to those of seed 1', (seed, stream) => {
  const correlation = 12 * covariance(uniforms(new Random(1)), uniforms(new Random(seed, stream)))
  expect(Math.abs(correlation)).toBeLessThan(0.025)
})

it('spreads the first numbers of neighbouring seeds evenly', () => {
  const firsts = draw(10_000, (_, seed) => new Random(seed).uniform())
  for (const share of [0.1, 0.5, 0.9]) expect(Math.abs(quantile(firsts, share) - share)).toBeLessThan(0.015)
})

it('draws independent standard normal numbers', () => {
  const random = new Random(3)
  const draws = draw(100_000, () => random.normal())
  expect(Math.abs(mean(draws))).toBeLessThan(0.01)
  expect(Math.abs(covariance(draws, draws) - 1)).toBeLessThan(0.015)
  expect(Math.abs(quantile(draws, 0.975) - 1.96)).toBeLessThan(0.03)
  expect(Math.abs(covariance(draws.slice(1), draws.slice(0, -1)))).toBeLessThan(0.01)
})

it('favours no whole number, even when the bound does not divide 2^32', () => {
  const random = new Random(4)
  const inFirstThird = draw(20_000, () => Number(random.integer(3 * 2 ** 30) < 2 ** 30))
  expect(Math.abs(mean(inFirstThird) - 1 / 3)).toBeLessThan(0.012)
})

it('refuses a seed or a bound that is not a whole number', () => {
  expect(() => new Random(1.5)).toThrow(/whole numbers/)
  expect(() => new Random(1).integer(0)).toThrow(/whole number from 1/)
})
