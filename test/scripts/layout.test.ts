import { ESLint } from 'eslint'
import { expect, test } from 'vitest'
import { circlesIn } from '../../scripts/layout.ts'

test('a circle is every file that leads back to the others, however it is made of smaller ones', () => {
  const imports = { a: ['b'], b: ['a', 'c'], c: ['d', 'b'], d: ['e'], e: ['d'], f: ['a'] }
  expect(circlesIn(new Map(Object.entries(imports)))).toEqual([[...'abc'], [...'de']])
})

const eslint = new ESLint()

test.each([
  ['analysis/sections', "{ resultOf } from '../models/choose.ts'", false],
  ['analysis/sections', "type { Estimate } from '../../engine/results.ts'", false],
  ['analysis/sections', "{ fitsOf } from '../models/fits.ts'", true],
  ['analysis/sections', "type { Fit } from '../../engine/results.ts'", true],
  ['analysis/reports/review', "type { BayesFit } from '../../../engine/bayes/results.ts'", true],
  ['renderer', "{ fitsForRevMan } from '../analysis/models/choose.ts'", true],
  ['renderer', "{ quantile } from '../engine/maths/statistics.ts'", true],
])('in %s, lint refuses the import of %s: %s', async (folder, what, isRefused) => {
  const [{ messages }] = await eslint.lintText(`import ${what}\n`, { filePath: `src/${folder}/new.ts` })
  expect(messages.some(({ ruleId }) => ruleId === 'no-restricted-imports')).toBe(isRefused)
})
