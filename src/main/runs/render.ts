/** From a run to the bytes of files. The writers are loaded only when one is asked for. */
import { join } from 'node:path'
import type { Payload } from '../../shared/contract/requests.ts'
import { InputError } from '../../shared/input-error.ts'
import type { RunContent } from '../project/records.ts'
import type { OutputKind, Target } from './targets.ts'

export interface OutputFile {
  kind: OutputKind | 'csv' | 'figure'
  path: string
  content: Uint8Array | string
  /** Its folder is to be made if need be. */
  inFolder?: boolean
}

export async function render({ kind, path }: Target, { run, table }: RunContent): Promise<OutputFile[]> {
  const file = (content: OutputFile['content']): OutputFile[] => [{ kind, path, content }]
  const writers = await import('../report/index.ts')
  switch (kind) {
    case 'docx':
    case 'rtf':
      return file(await writers.reportBytes(run, kind))
    case 'listing':
      return file(writers.listingText(run))
    case 'log':
      return file(writers.logText(run.log))
    case 'json':
      return file(`${JSON.stringify(run)}\n`)
    case 'rscript':
      return file((await import('../../shared/script/index.ts')).rScript(run))
    case 'xlsx':
    case 'folder': {
      const tables = (await import('../../shared/tables/index.ts')).keptTables(run, table)
      if (tables.length === 0)
        throw new InputError('no-tables', 'This run keeps no tables. Run it with another keepds.')
      if (kind === 'xlsx') return file(await writers.tablesWorkbook(tables))
      return Promise.all(
        tables.map(async (kept) => ({
          kind: 'csv' as const,
          path: join(path, `${kept.name}.csv`),
          content: await writers.tableCsv(kept),
          inFolder: true,
        })),
      )
    }
  }
}

export async function renderFigure(
  { figure: id, kind, path, hidden }: Payload<'export.figure'>,
  { run }: RunContent,
): Promise<OutputFile[]> {
  const figure = (await import('../../shared/document/index.ts')).findFigure(run, id)
  if (!figure) throw new InputError('no-figure', `This run has no figure "${id}".`)
  const { figureBytes } = await import('../report/index.ts')
  return [{ kind: 'figure', path, content: await figureBytes(figure, kind, { hidden }) }]
}

export async function renderCsv({ path, rows: [header = [], ...rows] }: Payload<'export.csv'>): Promise<OutputFile[]> {
  const { tableCsv } = await import('../report/index.ts')
  const columns = header.map((cell) => String(cell ?? ''))
  return [{ kind: 'csv', path, content: await tableCsv({ name: '', description: '', columns, rows }) }]
}
