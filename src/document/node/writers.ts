/** The writers. Each returns content and touches no file; heavy libraries are loaded only when used. */
import type { Figure, FigureView } from '../plots/figure.ts'
import type { ReportDocument } from '../types.ts'
import { fitAnswerPages } from './answer-page.ts'
import { flowOf } from './flow.ts'
import type { ImageFormat } from './images.ts'

export async function reportBytes(document: ReportDocument, format: 'docx' | 'rtf'): Promise<Uint8Array> {
  const flow = fitAnswerPages(flowOf(document))
  const { pngsOf } = await import('./images.ts')
  const figures = flow.flatMap((item) => (item.kind === 'pictures' ? item.figures : []))
  const writer = format === 'docx' ? import('./docx.ts') : import('./rtf.ts')
  const [pngs, { write }] = await Promise.all([pngsOf(figures), writer])
  return write(document, flow, pngs)
}

export async function figureBytes(figure: Figure, format: ImageFormat, view: FigureView = {}): Promise<Uint8Array> {
  const { IMAGE_WRITERS } = await import('./images.ts')
  return IMAGE_WRITERS[format](figure, view)
}
