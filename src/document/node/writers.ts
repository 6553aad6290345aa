/** The writers. Each returns content and touches no file; heavy libraries are loaded only when used. */
import type { OnProgress } from '../../common/task-thread.ts'
import { printedSize, type Figure, type FigureView } from '../plots/figure.ts'
import type { ReportDocument } from '../types.ts'
import { fitAnswerPages } from './answer-page.ts'
import { figuresIn, flowOf, type PreviewItem } from './flow.ts'
import type { ImageFormat, Pngs } from './images.ts'

const PREVIEW = { dpi: 144, mostPictures: 30 }

export async function reportBytes(
  document: ReportDocument,
  format: 'docx' | 'rtf',
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  const flow = fitAnswerPages(flowOf(document), document.paper)
  const { pngsOf } = await import('./images.ts')
  const draw = (): Promise<Pngs> => pngsOf(figuresIn(flow), onProgress)
  if (format === 'docx') return (await import('./docx.ts')).write(document, flow, draw)
  return (await import('./rtf.ts')).write(document, flow, await draw())
}

export async function figureBytes(figure: Figure, format: ImageFormat, view: FigureView = {}): Promise<Uint8Array> {
  const { IMAGE_WRITERS } = await import('./images.ts')
  return IMAGE_WRITERS[format](figure, view)
}

/** What `reportBytes` would write. Of a very long report it gives only the start. */
export async function reportPreview(document: ReportDocument): Promise<{ items: PreviewItem[]; isWhole: boolean }> {
  const items: PreviewItem[] = []
  let drawn = 0
  for (const item of fitAnswerPages(flowOf(document), document.paper)) {
    if (item.kind !== 'pictures') {
      items.push(item)
      continue
    }
    if (++drawn > PREVIEW.mostPictures) return { items, isWhole: false }
    const pictures = item.figures.map(async (figure) => {
      const png = Buffer.from(await figureBytes({ ...figure, dpi: PREVIEW.dpi }, 'png'))
      return {
        url: `data:image/png;base64,${png.toString('base64')}`,
        alt: figure.alt,
        width: printedSize(figure).width,
      }
    })
    items.push({ kind: 'pictures', pictures: await Promise.all(pictures) })
  }
  return { items, isWhole: true }
}
