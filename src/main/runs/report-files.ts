/** A report as files: itself, and beside it any supplement. */
import { join, parse } from 'node:path'
import { manuscriptOf, supplementOf } from '../../analysis/reports/review/document.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import { figuresIn, flowOf } from '../../document/node/flow.ts'
import { listingText } from '../../document/node/listing.ts'
import { refuseTooManyFigures, reportBytes } from '../../document/node/writers.ts'
import type { ReportDocument } from '../../document/types.ts'
import type { OutputFile } from './render.ts'

export type ReportKind = 'docx' | 'rtf' | 'listing'

/** "Report (supplement).docx". */
function supplementPath(path: string): string {
  const { dir, name, ext } = parse(path)
  return join(dir, `${name} (supplement)${ext}`)
}

export async function reportFiles(
  document: ReportDocument,
  kind: ReportKind,
  path: string,
  onProgress?: OnProgress,
): Promise<OutputFile[]> {
  const supplement = supplementOf(document)
  if (supplement && kind !== 'listing') refuseTooManyFigures(figuresIn(flowOf(document)).length)
  const contentOf = async (part: ReportDocument): Promise<OutputFile['content']> =>
    kind === 'listing' ? listingText(part) : reportBytes(part, kind, onProgress)
  const files: OutputFile[] = [{ kind, path, content: await contentOf(manuscriptOf(document)) }]
  if (supplement)
    files.push({ kind, path: supplementPath(path), content: await contentOf(supplement), isUnnamed: true })
  return files
}
