/** The one way into the product for the label and snapshot tests: the built command line, and these two imports. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import Papa from 'papaparse'
import { buildDocument } from '../../src/analysis/reports/report.ts'
import { revManPanels } from '../../src/revman/panels.ts'
import { drawingOf } from './drawing.ts'
import { dta } from './dta.ts'

/** A row by its columns' labels. A label under a spanning heading is "heading / label". */
export type Row = Record<string, string>

function only<Item>(items: Item[], name: (item: Item) => string, wanted: string | RegExp): Item {
  const found = items.filter((item) => (typeof wanted === 'string' ? name(item) === wanted : wanted.test(name(item))))
  if (found.length === 1) return found[0]
  throw new Error(`${found.length} match ${wanted} among:\n${items.map(name).join('\n')}`)
}

function withPlainSpaces(text: string) {
  return text.replaceAll('\u00a0', ' ')
}

/** A run's report. `part` narrows a search to the sections whose main heading matches. */
export function reportOf(run) {
  const { sections } = buildDocument(run)
  const blocks = (part = /^/) => sections.filter((each) => part.test(each.heading)).flatMap((each) => each.blocks)
  const tables = (part?: RegExp) => blocks(part).filter((block) => block.kind === 'table')
  const figures = (part?: RegExp) =>
    blocks(part).flatMap((block) => (block.kind === 'illustration' ? block.figures : []))
  return {
    captions: () => tables().map((table) => table.caption),
    table(caption: RegExp, part?: RegExp): Row[] {
      const { columns, rows } = only(tables(part), (table) => table.caption, caption)
      const labels = columns.map(({ over, label }) => (over ? `${over} / ${label}` : label))
      return rows.map(({ cells }) => Object.fromEntries(labels.map((label, at) => [label, withPlainSpaces(cells[at])])))
    },
    /** Every paragraph, notice and footnote. */
    prose(part?: RegExp) {
      const texts = blocks(part).flatMap((block) =>
        'text' in block
          ? block.text
          : 'notes' in block
            ? [...(block.preface ?? []).map(({ label, text }) => `${label}: ${text}`), ...block.notes].join(' ')
            : [],
      )
      return withPlainSpaces(texts.join('\n'))
    },
    figures: () => figures().map(drawingOf),
    figure: (name: string | RegExp, part?: RegExp) => drawingOf(only(figures(part), (figure) => figure.name, name)),
    /** The text of each of RevMan's fields, by its label. */
    revman(title: string | RegExp): Row {
      const fields = only(revManPanels(run), (panel) => panel.title, title).sections.flatMap((each) => each.fields)
      return Object.fromEntries(fields.map(({ label, text }) => [label, text]))
    },
  }
}

/** What `dta run` prints, without `--json`: with the macro's defaults, unless `defaults` is given. */
export function printed(file: string, options: Record<string, string>, ...more: string[]) {
  const flags = Object.entries({ defaults: 'metadas', ...options }).flatMap(([name, value]) => [`--${name}`, value])
  const { status, stdout, stderr } = dta(['run', file, ...flags, ...more])
  if (status !== 0) throw new Error(`dta run ended with ${status}: ${stderr}${stdout}`)
  return stdout
}

/** The kept tables in a folder, by name. */
export function keptTablesIn(folder: string): Record<string, Row[]> {
  const read = (name: string) =>
    Papa.parse<Row>(readFileSync(join(folder, name), 'utf8'), { header: true, delimiter: ',', skipEmptyLines: true })
      .data
  return Object.fromEntries(readdirSync(folder).map((name) => [basename(name, '.csv'), read(name)]))
}

/** Runs an analysis with every section and kept table. */
export function analysed(file: string, options: Record<string, string>, ...more: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'dta-test-'))
  const outfile = join(folder, 'listing.txt')
  const tables = join(folder, 'tables')
  try {
    const run = JSON.parse(
      printed(file, { sections: 'all', keepds: 'all', outfile, tables, ...options }, ...more, '--json'),
    )
    return { run, listing: readFileSync(outfile, 'utf8'), kept: keptTablesIn(tables), ...reportOf(run) }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
