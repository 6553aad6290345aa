import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { optionsPage } from '../../scripts/options-page.ts'

it('docs/options.md is what `node scripts/options-page.ts` writes', async () => {
  expect(readFileSync('docs/options.md', 'utf8')).toBe(await optionsPage())
})
