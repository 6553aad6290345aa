import { expect } from 'vitest'

/** `expected` is written by a jags.R script: for each path into the result, a range for its median and for each limit. */
export function expectWithinJags(result: object, expected: Record<string, Record<string, number[]>>): void {
  expect(Object.keys(expected).length).toBeGreaterThan(0)
  for (const [path, ranges] of Object.entries(expected)) {
    const actual = path.split('.').reduce((value, key) => value[key], result)
    for (const [part, [least, most]] of Object.entries(ranges)) {
      expect(actual[part], `${path}.${part}`).toBeGreaterThan(least)
      expect(actual[part], `${path}.${part}`).toBeLessThan(most)
    }
  }
}
