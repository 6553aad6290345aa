/** Figures as files: the chart.js definition that the screen draws, drawn on a canvas of Skia's. */
import { createCanvas, GlobalFonts, PDFDocument, PngFilter, SvgExportFlag } from '@napi-rs/canvas'
import type { ChartItem, Plugin } from 'chart.js'
import { readFileSync } from 'node:fs'
import { InputError } from '../../common/input-error.ts'
import { resourcePath } from '../../common/node/resources.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import { Chart } from '../plots/chart.ts'
import { PIXELS_PER_INCH, type Figure } from '../plots/figure.ts'
import { FONT_NAME, paletteOf } from '../plots/palette.ts'

export type ImageFormat = keyof typeof IMAGE_WRITERS
export type Pngs = Map<Figure, Uint8Array>

const DOTS_PER_INCH = 300
/** At 300 dpi such a report would be too large to send, or for Word to scroll. */
const LONG_REPORT = { pictures: 200, dpi: 150 }
/** A canvas takes four bytes for each. */
const MOST_DOTS = 100e6
const POINTS_PER_PIXEL = 72 / PIXELS_PER_INCH
/** One is drawn while another is compressed; more at once would only hold more memory. */
const DRAWN_AT_ONCE = 2

// Native code cannot open a path inside the application's archive, so the bytes are handed over.
for (const [face, weight] of Object.entries({ Regular: 400, Bold: 700 })) {
  GlobalFonts.register(readFileSync(resourcePath('fonts', `LiberationSans-${face}.ttf`)), FONT_NAME, { weight })
}

interface Surface {
  width: number
  height: number
  getContext(kind: '2d'): unknown
}

/** Draws the figure and takes what `read` makes of it, before destroying the chart wipes the canvas. */
async function drawn<Result>(
  surface: Surface,
  figure: Figure,
  devicePixelRatio: number,
  read: () => Result | Promise<Result>,
): Promise<Result> {
  const ground: Plugin<'scatter'> = {
    id: 'ground',
    beforeDraw({ ctx }) {
      ctx.fillStyle = paletteOf({}).ground
      ctx.fillRect(0, 0, figure.width + 1, figure.height + 1)
    },
  }
  const definition = figure.define()
  const chart = new Chart(surface as ChartItem, {
    ...definition,
    plugins: [ground, ...(definition.plugins ?? [])],
    options: { ...definition.options, responsive: false, devicePixelRatio, events: [] },
  })
  try {
    return await read()
  } finally {
    chart.destroy()
  }
}

async function png(figure: Figure, usualDpi = DOTS_PER_INCH): Promise<Uint8Array> {
  const { dpi = usualDpi } = figure
  const dotsPerPixel = dpi / PIXELS_PER_INCH
  if (figure.width * figure.height * dotsPerPixel ** 2 > MOST_DOTS) {
    const cure = 'Make it narrower, choose 300 dpi, or save it as SVG or PDF.'
    throw new InputError('too-large', `"${figure.name}" is too large for a picture of ${dpi} dpi. ${cure}`)
  }
  const canvas = createCanvas(figure.width, figure.height)
  // A plot is mostly blank: trying every row filter takes several times as long, for no smaller a file.
  const options = { resolution: dpi, filters: PngFilter.None, compressionLevel: 3 }
  const bytes = await drawn(canvas, figure, dotsPerPixel, () => canvas.encode('png', options))
  // This frees the pixels now, rather than at the next collection.
  canvas.width = canvas.height = 1
  return bytes
}

/** Text becomes outlines, so that the file looks the same where the font is not installed. */
function svg(figure: Figure): Promise<Uint8Array> {
  const canvas = createCanvas(figure.width, figure.height, SvgExportFlag.ConvertTextToPaths)
  const { width, height } = figure
  // Without a viewBox, resizing the drawing crops it.
  const opening = `<svg viewBox="0 0 ${width} ${height}" $1width="${width}" height="${height}"`
  const scalable = (text: string): string => text.replace(/<svg ([^>]*)width="[^"]*" height="[^"]*"/, opening)
  return drawn(canvas, figure, 1, () => Buffer.from(scalable(canvas.getContent().toString())))
}

function pdf(figure: Figure): Promise<Uint8Array> {
  const file = new PDFDocument({ title: figure.name, subject: figure.alt, creator: 'DTA Companion' })
  const context = file.beginPage(figure.width * POINTS_PER_PIXEL, figure.height * POINTS_PER_PIXEL)
  // chart.js wants a canvas, and a page has only a context.
  const page: Surface = { width: figure.width, height: figure.height, getContext: () => context }
  Object.defineProperty(context, 'canvas', { value: page })
  return drawn(page, figure, POINTS_PER_PIXEL, () => {
    file.endPage()
    return file.close()
  })
}

export const IMAGE_WRITERS = { png, svg, pdf }

export async function pngsOf(figures: Figure[], onProgress?: OnProgress): Promise<Pngs> {
  const dpi = figures.length > LONG_REPORT.pictures ? LONG_REPORT.dpi : DOTS_PER_INCH
  const pngs: Pngs = new Map()
  const waiting = figures.values()
  const work = async (): Promise<void> => {
    for (const figure of waiting) {
      onProgress?.({ done: pngs.size, total: figures.length, label: "Drawing the report's figures" })
      pngs.set(figure, await png(figure, dpi))
    }
  }
  await Promise.all(Array.from({ length: DRAWN_AT_ONCE }, work))
  return pngs
}
