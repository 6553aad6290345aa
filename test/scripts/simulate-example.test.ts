import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { SIMULATED_EXAMPLE, simulatedExample } from '../../scripts/simulate-example.ts'

test('the simulated example is what its script writes', () => {
  expect(readFileSync(SIMULATED_EXAMPLE, 'utf8')).toBe(simulatedExample())
})
