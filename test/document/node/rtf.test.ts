import { beforeAll, expect, test } from 'vitest'
import { buildDocument } from '../../../src/analysis/reports/report.ts'
import { reportBytes } from '../../../src/document/node/writers.ts'
import { manyStudies, runOf, tablesOf } from '../../support/report-runs.ts'

const run = runOf(manyStudies(5, { name: (index) => `Müller {\\b} 李 😀 ${index}` }), {
  predict: 'y',
  mtitle: 'Étude }',
})
let rtf

beforeAll(async () => {
  rtf = Buffer.from(await reportBytes(buildDocument(run), 'rtf')).toString('latin1')
})

test('it is one group of 7-bit text', () => {
  expect(rtf.startsWith('{\\rtf1')).toBe(true)
  expect(rtf).not.toMatch(/[^ -~\n]/)
  let depth = 0
  const depths = rtf
    .replace(/\\[\\{}]/g, '')
    .match(/[{}]/g)
    .map((brace) => (depth += brace === '{' ? 1 : -1))
  expect(depths.indexOf(0)).toBe(depths.length - 1)
})

test('braces, backslashes and text beyond ASCII are escaped', () => {
  expect(rtf).toContain(String.raw`M\u252?ller \{\\b\} \u26446? \u-10179?\u-8704? 0\cell`)
  expect(rtf).toContain(String.raw`\u201?tude \}\par`)
})

test('it has the same tables as the document, with repeating headers', () => {
  const cells = [...rtf.matchAll(/^\\pard\\plain\\intbl\S* (.*)\\cell$/gm)].map((match) => match[1]).join('|')
  const numbers = tablesOf(run).flatMap((table) =>
    table.rows.flatMap((row) => row.cells.filter((cell) => /^-?\d+\.\d+$/.test(cell))),
  )
  expect(cells.split('|').filter((cell) => /^-?\d+\.\d+$/.test(cell))).toEqual(numbers)
  expect(rtf.match(/\\trhdr/g).length).toBeGreaterThanOrEqual(tablesOf(run).length)
})

test('its figures are whole PNG files', () => {
  const pictures = [...rtf.matchAll(/\\pngblip\S+\n([\da-f\n]+)\}/g)].map((match) =>
    Buffer.from(match[1].replaceAll('\n', ''), 'hex'),
  )
  expect(
    pictures.map((png) => png.toString('latin1', 1, 4) + png.toString('latin1', png.length - 8, png.length - 4)),
  ).toEqual(['PNGIEND', 'PNGIEND'])
})
