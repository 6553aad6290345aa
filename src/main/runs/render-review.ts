/** A project's report, alone or in a folder with everything that went into it. */
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { qualityOf } from '../../analysis/answer/judgements.ts'
import type { Run } from '../../analysis/answer/run.ts'
import { present } from '../../analysis/answer/with-author-input.ts'
import { rScript, whyNoScript } from '../../analysis/reports/r-script/script.ts'
import { choicesFor, type ReviewChoices } from '../../analysis/reports/review/choices.ts'
import { manuscriptOf, reviewDocument, staleMessage } from '../../analysis/reports/review/document.ts'
import type { Review } from '../../analysis/reports/review/review.ts'
import { rowKey } from '../../analysis/selection/selected.ts'
import { toFileName } from '../../common/file-kinds.ts'
import { type Entry, warning } from '../../common/log.ts'
import { statOf } from '../../common/node/same-file.ts'
import { writeError } from '../../common/node/write.ts'
import type { OnProgress } from '../../common/task-thread.ts'
import type { ReportPreview } from '../../contract/views.ts'
import { domainLabel } from '../../data/quality/tools.ts'
import { plainTable } from '../../document/footnotes.ts'
import { tableCsv } from '../../document/node/spreadsheets.ts'
import { figureBytes, reportPreview } from '../../document/node/writers.ts'
import { nameOf, numberingOf } from '../../document/numbering.ts'
import type { Cell, ReportDocument, Table } from '../../document/types.ts'
import type { GatheredReview } from './gather-review.ts'
import { forExport, type OutputFile } from './render.ts'
import { reportFiles, type ReportKind } from './report-files.ts'
import { writeOutputs } from './write-outputs.ts'

export interface ReviewTarget {
  kind: ReportKind
  /** The report's file, or with `everything` a folder. */
  path: string
  everything?: boolean
  /** The user has agreed to lose what is there. */
  replace?: boolean
}

/** Windows allows a whole path only 260 characters. */
const LONGEST_NAME = 50
const FOLDER_NAME = 'Review'

function reviewOf({ analyses, ...settings }: GatheredReview, shown = forExport): Review {
  return {
    ...settings,
    analyses: analyses.map(({ content, ...about }) => ({ ...about, run: content && shown(content) })),
  }
}

function csv(columns: string[], rows: Cell[][]): Promise<string> {
  return tableCsv({ name: '', description: '', columns, rows })
}

function shownTableCsv(table: Table, plain: (text: string) => string): Promise<string> {
  const { columns, rows, notes, preface = [] } = plainTable(table)
  const below = [...preface.map(({ label, text }) => `${label}: ${text}`), ...notes].map(plain)
  const padded = below.map((text) => columns.map((_, index) => (index === 0 ? text : '')))
  return csv(
    columns.map(({ over, label }) => (over ? `${over}: ${label}` : label)),
    [...rows.map(({ cells }) => cells), ...padded],
  )
}

/** The rows that were fitted, with the counts as they were read, and their judgements. */
function analysedCsv(run: Run): Promise<string> {
  const rows = run.groups.flatMap(({ by, rows: own }) => own.map((row) => ({ ...row, by })))
  const quality = qualityOf(run.quality, rows)
  const judgements = new Map(
    quality?.rows.map((row) => [rowKey(row), row.judgements.map((each) => (each === 'missing' ? '' : each))]),
  )
  const labels = [
    ['Test', rows.some(({ test }) => test !== null) && 'test'],
    [run.columns.by, rows.some(({ by, test }) => by !== null && by !== test) && 'by'],
    [run.columns.covariate, rows.some(({ level, test }) => level !== null && level !== test) && 'level'],
  ].filter(([, field]) => field) as [string, 'test' | 'by' | 'level'][]
  return csv(
    ['Study', 'TP', 'FP', 'FN', 'TN', ...labels.map(([name]) => name), ...(quality?.domains.map(domainLabel) ?? [])],
    rows.map((row) => [
      row.study,
      row.tp,
      row.fp,
      row.fn,
      row.tn,
      ...labels.map(([, field]) => row[field]),
      ...(judgements.get(rowKey(row)) ?? []),
    ]),
  )
}

/** Figures and tables bear the numbers that they have in the report. */
async function companionFiles(review: Review, document: ReportDocument, folder: string): Promise<OutputFile[]> {
  const files: OutputFile[] = []
  const add = (
    kind: OutputFile['kind'],
    place: string,
    name: string,
    extension: string,
    content: OutputFile['content'],
  ): void => {
    const path = join(folder, place, `${toFileName(name.slice(0, LONGEST_NAME))}.${extension}`)
    files.push({ kind, path, content, inFolder: true })
  }
  const numbering = numberingOf(document)
  for (const block of document.sections.flatMap((section) => section.blocks)) {
    if (block.kind === 'table') {
      const name = `${nameOf(numbering.of(block))} ${block.caption.split(/[,:(]/)[0]}`
      add('csv', 'Tables', name, 'csv', await shownTableCsv(block, numbering.plain))
    }
    if (block.kind !== 'illustration') continue
    for (const [place, figure] of block.figures.entries()) {
      const name = `${nameOf(numbering.of(block))}${block.figures.length > 1 ? `-${place + 1}` : ''} ${figure.name}`
      for (const format of ['png', 'svg'] as const)
        add('figure', 'Figures', name, format, await figureBytes(figure, format))
    }
  }
  for (const [index, { name, run }] of review.analyses.entries()) {
    if (!run?.groups.some(({ rows }) => rows.length > 0)) continue
    add('csv', 'Data', `${index + 1} ${name}`, 'csv', await analysedCsv(run))
    if (whyNoScript(run) === null) add('rscript', 'R scripts', `${index + 1} ${name}`, 'R', rScript(run))
  }
  return files
}

/** `path` if it is new or empty, and otherwise a new folder in it: old files would pass for part of this review. */
function emptyFolder(path: string): string {
  if (statOf(path)?.isDirectory() === false) throw writeError(path, { code: 'EEXIST' })
  try {
    if (!statOf(path) || readdirSync(path).length === 0) return path
  } catch (error) {
    throw writeError(path, error)
  }
  let name = FOLDER_NAME
  for (let copy = 2; statOf(join(path, name)); copy++) name = `${FOLDER_NAME} (${copy})`
  return join(path, name)
}

function warningsOf(review: Review, everything: boolean): Entry[] {
  const stale = staleMessage(review)
  const unscripted = review.analyses.flatMap(({ name, run }) => {
    const reason = everything && run?.groups.some(({ studies }) => studies > 1) ? whyNoScript(run) : null
    return reason === null ? [] : warning('not-written', `"${name}" has no R script. ${reason}`)
  })
  return [...(stale ? [warning('data-changed', stale)] : []), ...unscripted]
}

/** `path` is the report or the folder that was written, and `written` has any supplement too. */
export async function writeReview(
  { kind, path, everything = false, replace }: ReviewTarget,
  gathered: GatheredReview,
  inputs: string[],
  onProgress?: OnProgress,
): Promise<{ path: string; written: string[]; warnings: Entry[] }> {
  const review = reviewOf(gathered)
  const document = reviewDocument(review)
  const folder = everything ? emptyFolder(path) : null
  const own = folder ? join(folder, `Report.${kind === 'listing' ? 'txt' : kind}`) : path
  const reports = (await reportFiles(document, kind, own, onProgress)).map((file) => ({
    ...file,
    inFolder: everything,
  }))
  const files = [...reports, ...(folder ? await companionFiles(review, document, folder) : [])]
  const moved = await writeOutputs(files, inputs, replace)
  const written = folder ? [folder] : reports.map((file) => file.path)
  return { path: written[0], written, warnings: [...warningsOf(review, everything), ...moved] }
}

export function previewReview(gathered: GatheredReview): Promise<ReportPreview> {
  return reportPreview(manuscriptOf(reviewDocument(reviewOf(gathered))))
}

export function reviewChoices({ analyses }: GatheredReview): ReviewChoices {
  return choicesFor(reviewOf({ analyses }, present))
}
