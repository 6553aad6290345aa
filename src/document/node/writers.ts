/** The writers. Each returns content and touches no file; heavy libraries are loaded only when used. */
import { InputError } from '../../common/input-error.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import { whole } from '../../common/wording.ts'
import type { Figure } from '../plots/figure.ts'
import type { ReportDocument } from '../types.ts'
import { figuresIn, flowOf, type PreviewItem } from './flow.ts'
import type { ImageFormat, Pngs } from './images.ts'

const PREVIEW = { dpi: 144, mostPictures: 30 }
const MOST_FIGURES = 2000

/** Call it as soon as a report is known to need at least so many. */
export function refuseTooManyFigures(count: number): void {
  if (count <= MOST_FIGURES) return
  throw new InputError(
    'too-large',
    `This report would have ${whole(count)} figures or more, and at most ${whole(MOST_FIGURES)} can be drawn. Report fewer tests or analyses at a time, or save the results as text, which has no figures.`,
  )
}

export async function reportBytes(
  document: ReportDocument,
  format: 'docx' | 'rtf',
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  const flow = flowOf(document)
  refuseTooManyFigures(figuresIn(flow).length)
  const { pngsOf } = await import('./images.ts')
  const draw = (): Promise<Pngs> => pngsOf(figuresIn(flow), onProgress)
  if (format === 'docx') return (await import('./docx.ts')).write(document, flow, draw)
  return (await import('./rtf.ts')).write(document, flow, await draw())
}

export async function figureBytes(figure: Figure, format: ImageFormat): Promise<Uint8Array> {
  const { IMAGE_WRITERS } = await import('./images.ts')
  return IMAGE_WRITERS[format](figure)
}

/** What `reportBytes` would write. Of a very long report it gives only the start. */
export async function reportPreview(document: ReportDocument): Promise<{ items: PreviewItem[]; isWhole: boolean }> {
  const items: PreviewItem[] = []
  let drawn = 0
  for (const item of flowOf(document)) {
    if (item.kind !== 'pictures') {
      items.push(item)
      continue
    }
    if (++drawn > PREVIEW.mostPictures) return { items, isWhole: false }
    const pictures = item.figures.map(async (figure) => {
      const png = Buffer.from(await figureBytes({ ...figure, dpi: PREVIEW.dpi }, 'png'))
      return { url: `data:image/png;base64,${png.toString('base64')}`, alt: figure.alt, width: figure.width }
    })
    items.push({ kind: 'pictures', pictures: await Promise.all(pictures) })
  }
  return { items, isWhole: true }
}
