import { expect, test } from 'vitest'
import { buildDocument } from '../../../src/analysis/reports/report.ts'
import { flowOf } from '../../../src/document/node/flow.ts'
import { LANDSCAPE_TEXT_WIDTH, pageOf, TEXT_WIDTH, TWIPS_PER_PIXEL } from '../../../src/document/node/styles.ts'
import { CELL_MARGIN, layOut } from '../../../src/document/node/table-layout.ts'
import { textWidth } from '../../../src/document/plots/text-width.ts'
import { EVERYTHING, example, manyStudies, runOf, SCENARIOS, tableNamed } from '../../support/report-runs.ts'

const long = (index) => `The International Collaborative Group for the Study of Long Names ${2000 + index}`
const kinds = Array.from({ length: 30 }, (_, index) => `A rather long description of level number ${index}`)
const CASES = {
  ...SCENARIOS,
  '110 studies': (values) => runOf(manyStudies(110, { name: long }), values),
  'thirty long levels': (values) =>
    runOf(manyStudies(4, { kinds }), { ...values, covariate: 'kind', method: 'b', influence: 'n', qcheck: 'n' }),
}
const CAPTION_ROOM = 1200

test.each(Object.keys(CASES))('nothing in the report of %s runs off the page, and no number is broken', (name) => {
  for (const item of flowOf(buildDocument(CASES[name](EVERYTHING)))) {
    if (item.kind === 'pictures') {
      expect(item.figures.reduce((total, figure) => total + figure.width, 0) * TWIPS_PER_PIXEL).toBeLessThanOrEqual(
        TEXT_WIDTH,
      )
      expect(item.figures[0].height * TWIPS_PER_PIXEL + CAPTION_ROOM).toBeLessThanOrEqual(
        pageOf('letter').height - 2 * pageOf('letter').margin,
      )
    } else if (item.kind === 'table') {
      const { widths, rows, size } = layOut(item)
      expect(widths.reduce((a, b) => a + b)).toBeLessThanOrEqual(item.isLandscape ? LANDSCAPE_TEXT_WIDTH : TEXT_WIDTH)
      const numbers = rows.flatMap((row) => (row.isHeader ? [] : row.cells.filter((cell) => cell.align === 'right')))
      const tight = numbers.filter(
        (cell) => textWidth(cell.text.split(/\s/)[0], 20 * size) > cell.width - 2 * CELL_MARGIN - cell.rightIndent,
      )
      expect(tight, item.caption).toEqual([])
    }
  }
})

test('a whole number among decimals ends where their points are', () => {
  const { rows, size } = layOut(tableNamed(example(), 'Confidence and prediction'))
  expect(rows.slice(1).map((row) => row.cells[1].rightIndent)).toEqual([
    0,
    0,
    0,
    Math.round(textWidth('.3722', 20 * size)),
  ])
})

test('the SROC plot has one size, whatever stands before it', () => {
  const sizeWith = (warnings) => {
    const run = example()
    run.log.push(
      ...Array.from({ length: warnings }, (_, index) => ({
        level: 'warning',
        code: 'x',
        message: `${index} ${'word '.repeat(40)}`,
      })),
    )
    const [{ width, height }] = flowOf(buildDocument(run)).find((item) => item.kind === 'pictures').figures
    return [width, height]
  }
  expect(sizeWith(5)).toEqual(sizeWith(0))
})

test('each page of a long forest plot has a caption, and the figure one number', () => {
  const captions = flowOf(buildDocument(runOf(manyStudies(110)))).filter((item) => item.style === 'FigureCaption')
  expect(captions.map((caption) => caption.sequence?.number ?? `${caption.lead} ${caption.text}`)).toEqual([
    1,
    2,
    'Figure 2. Continued: part 2 of 3.',
    'Figure 2. Continued: part 3 of 3.',
  ])
})
