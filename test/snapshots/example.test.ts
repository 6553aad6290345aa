// These notice change; test/labels says what is right. To accept a change: npm run test:unit -- test/snapshots --update
import { describe, expect, test } from 'vitest'
import { EXAMPLE, EXAMPLE_TEST } from '../support/example.ts'
import { analysed } from '../support/product.ts'
import { figuresText, jsonText, listingText, withStoredRounding } from './steady.ts'

const OPTIONS = {
  test: EXAMPLE_TEST,
  covariate: 'Pat_base',
  predict: 'y',
  bothmodels: 'y',
  checkmod: 'y',
  randeffs: 'y',
  influence: 'y',
  deeks: 'y',
}

async function expectStored(text: string, name: string) {
  const path = `${import.meta.dirname}/${name}`
  await expect(withStoredRounding(text, path)).toMatchFileSnapshot(path)
}

describe.each([
  ['hsroc', 'h'],
  ['bivariate', 'b'],
])('the worked example, %s', (name, method) => {
  const { run, listing, figures } = analysed(EXAMPLE, { ...OPTIONS, method })

  test('JSON', () => expectStored(jsonText(run), `${name}-json.txt`))
  test('listing', () => expectStored(listingText(listing, run.version), `${name}-listing.txt`))
  test('figures', () => expectStored(figuresText(figures()), `${name}-figures.txt`))
})
