/** From a run to the bytes of files. The writers load their heavy libraries only when they are used. */
import { join } from 'node:path'
import { analyse } from '../../analysis/analyse.ts'
import type { Run } from '../../analysis/answer/run.ts'
import { present } from '../../analysis/answer/with-author-input.ts'
import { withTicks } from '../../analysis/refits.ts'
import { withAnswers, withConsequences } from '../../analysis/reports/json.ts'
import { rScript } from '../../analysis/reports/r-script/script.ts'
import { buildDocument, findFigure } from '../../analysis/reports/report.ts'
import { manuscriptOf } from '../../analysis/reports/review/document.ts'
import { InputError } from '../../common/input-error.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import type { Payload } from '../../contract/requests.ts'
import type { ReportPreview } from '../../contract/views.ts'
import type { Replacement } from '../../data/node/existing-data.ts'
import { logText } from '../../document/node/listing.ts'
import { tableCsv, tablesWorkbook } from '../../document/node/spreadsheets.ts'
import { figureBytes, reportPreview } from '../../document/node/writers.ts'
import { keptTables } from '../../metadas/tables/kept-tables.ts'
import type { RunContent } from '../project/records.ts'
import { reportFiles } from './report-files.ts'
import type { OutputKind, Target } from './targets.ts'

export interface OutputFile extends Replacement {
  kind: OutputKind | 'csv' | 'figure'
  content: Uint8Array | string
  /** Its folder is to be made if need be. */
  inFolder?: boolean
  /** The user named another file, and so has not agreed to lose what is here. */
  isUnnamed?: boolean
}

/** The run as the window shows it, with the refits that follow the explorer's ticks. */
export function forExport(stored: RunContent): Run {
  return withTicks(analyse, { ...stored, run: present(stored) }, stored.authored?.run)
}

export async function render(
  { kind, path }: Target,
  stored: RunContent,
  onProgress?: OnProgress,
): Promise<OutputFile[]> {
  const run = forExport(stored)
  const file = (content: OutputFile['content']): OutputFile[] => [{ kind, path, content }]
  switch (kind) {
    case 'docx':
    case 'rtf':
    case 'listing':
      return reportFiles(buildDocument(run), kind, path, onProgress)
    case 'log':
      return file(logText(run.log))
    case 'json':
      return file(`${JSON.stringify(withAnswers(withConsequences(run)))}\n`)
    case 'rscript':
      return file(rScript(run))
    case 'xlsx':
    case 'folder': {
      const tables = keptTables(run, stored.table)
      if (tables.length === 0)
        throw new InputError('no-tables', 'This run keeps no tables. Run it with another keepds.')
      if (kind === 'xlsx') return file(await tablesWorkbook(tables))
      return Promise.all(
        tables.map(async (kept) => ({
          kind: 'csv' as const,
          path: join(path, `${kept.name}.csv`),
          content: await tableCsv(kept),
          inFolder: true,
        })),
      )
    }
  }
}

export function previewRun(stored: RunContent): Promise<ReportPreview> {
  return reportPreview(manuscriptOf(buildDocument(forExport(stored))))
}

export async function renderFigure(
  { figure: id, kind, path }: Payload<'export.figure'>,
  stored: RunContent,
): Promise<OutputFile> {
  const figure = findFigure(forExport(stored), id)
  if (!figure) throw new InputError('no-figure', `This run has no figure "${id}".`)
  return { kind: 'figure', path, content: await figureBytes(figure, kind) }
}

export async function renderCsv({ path, rows: [header = [], ...rows] }: Payload<'export.csv'>): Promise<OutputFile> {
  const columns = header.map((cell) => String(cell ?? ''))
  return { kind: 'csv', path, content: await tableCsv({ name: '', description: '', columns, rows }) }
}
