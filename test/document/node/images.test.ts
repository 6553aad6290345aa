import { createCanvas, loadImage } from '@napi-rs/canvas'
import { expect, test } from 'vitest'
import { srocFigure } from '../../../src/analysis/sections/sroc-plot.ts'
import { resultOf } from '../../../src/analysis/models/choose.ts'
import { figureBytes } from '../../../src/document/node/writers.ts'
import { FONT_FAMILY } from '../../../src/document/plots/palette.ts'
import { styled } from '../../../src/document/plots/style.ts'
import { textWidth } from '../../../src/document/plots/text-width.ts'
import { example } from '../../support/report-runs.ts'

const run = example()
const figure = srocFigure(resultOf(run, run.groups[0]))

/** The colour of the corner, and how many pixels have the first series' colour. */
async function inspect(bytes) {
  const image = await loadImage(Buffer.from(bytes))
  const context = createCanvas(image.width, image.height).getContext('2d')
  context.drawImage(image, 0, 0)
  const pixels = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer)
  return { corner: pixels[0], blue: pixels.filter((pixel) => pixel === 0xffa46500).length }
}

test('a PNG says that it has 300 dpi, and has a white ground', async () => {
  const png = Buffer.from(await figureBytes(figure, 'png'))
  expect(png.readUInt32BE(16)).toBe(Math.floor((figure.width * 300) / 96))
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(Math.round(300 / 0.0254))
  const { corner, blue } = await inspect(png)
  expect(corner).toBe(0xffffffff)
  expect(blue).toBeGreaterThan(5000)
})

test('layers that are switched off are not in the file', async () => {
  const layers = Object.fromEntries(figure.layers.map(({ id }) => [id, false]))
  expect((await inspect(await figureBytes(styled(figure, { layers }), 'png'))).blue).toBe(0)
})

test('an SVG and a PDF are drawings, not pictures', async () => {
  const svg = await figureBytes(figure, 'svg')
  expect(String(svg)).not.toMatch(/<image|<text/)
  expect((await inspect(svg)).blue).toBeGreaterThan(100)
  const pdf = Buffer.from(await figureBytes(figure, 'pdf')).toString('latin1')
  expect(pdf).toMatch(/^%PDF-.*LiberationSans/s)
  expect(pdf).not.toContain('/Subtype /Image')
})

test('the widths that lay out a figure are those of the bundled regular face', async () => {
  await figureBytes(figure, 'svg')
  const context = createCanvas(1, 1).getContext('2d')
  context.font = `100px ${FONT_FAMILY}`
  const text = 'Suankratay 2006: 0.75 (0.59, 0.86)'
  expect(textWidth(text, 100) / context.measureText(text).width).toBeCloseTo(1, 1.7)
})
