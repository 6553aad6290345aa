import { Chart } from '../../document/plots/chart.ts'
import { type Figure, type FigureView, PIXELS_PER_INCH } from '../../document/plots/figure.ts'
import { paletteOf } from '../../document/plots/palette.ts'
import { copyPicture } from '../common/clipboard.ts'
import { say } from '../common/messages.ts'

/** Beyond about twice this a browser leaves a canvas blank. */
const MOST_PIXELS_HIGH = 16_000

export function draw(
  canvas: HTMLCanvasElement,
  figure: Figure,
  view: FigureView,
  pixelRatio: number,
): Chart<'scatter'> {
  const definition = figure.define(view)
  const devicePixelRatio = Math.min(pixelRatio, MOST_PIXELS_HIGH / figure.height)
  Object.assign(canvas, { width: figure.width, height: figure.height })
  return new Chart(canvas, { ...definition, options: { ...definition.options, responsive: false, devicePixelRatio } })
}

/** As it would be saved: on white, whatever the theme. */
export async function copyFigure(figure: Figure): Promise<void> {
  const { dpi = 300 } = figure
  const canvas = document.createElement('canvas')
  const chart = draw(canvas, figure, {}, dpi / PIXELS_PER_INCH)
  try {
    Object.assign(chart.ctx, { globalCompositeOperation: 'destination-over', fillStyle: paletteOf({}).ground })
    chart.ctx.fillRect(0, 0, figure.width + 1, figure.height + 1)
    await copyPicture(canvas, dpi)
  } finally {
    chart.destroy()
  }
  say('Copied the figure. Paste it into Word or PowerPoint.')
}
