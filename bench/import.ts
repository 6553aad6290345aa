/**
 * Shows that ten times the rows takes about ten times the time and memory to read: `node bench/import.ts`.
 * Each file is read in a process of its own, so that the peak memory is its own.
 */
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { readDataFile } from '../src/data/node/read-file.ts'
import { requireTable } from '../src/data/read-studies.ts'

type Row = (string | number)[]
interface Cost {
  rows: number
  ms: number
  megabytes: number
}

const SIZES = [1_000, 10_000, 100_000]
const REPEATS = 3
/** "About ten": the garbage collector's share varies. */
const MOST_GROWTH = 15

function studies(count: number): Row[] {
  const rows = Array.from({ length: count }, (_, at) => [
    `Study ${at} 2010`,
    `Test ${at % 3}`,
    at % 90,
    at % 17,
    at % 13,
    50 + (at % 400),
  ])
  return [['Study', 'Test', 'TP', 'FP', 'FN', 'TN'], ...rows]
}

async function workbook(rows: Row[]): Promise<Buffer> {
  const { utils, write } = await import('xlsx')
  return write(utils.book_new(utils.aoa_to_sheet(rows, { dense: true })), {
    type: 'buffer',
    bookSST: true,
    compression: true,
  })
}

function review([, ...rows]: Row[]): string {
  const names = rows.map(([name], at) => `<STUDY ID="S${at}" NAME="${name}"/>`)
  const entries = rows.map(
    ([, , tp, fp, fn, tn], at) => `<TEST_DATA_ENTRY FN="${fn}" FP="${fp}" STUDY_ID="S${at}" TN="${tn}" TP="${tp}"/>`,
  )
  const tests = `<TESTS><TEST ID="T"><NAME>CT</NAME><TEST_DATA>${entries.join('\n')}</TEST_DATA></TEST></TESTS>`
  return `<COCHRANE_REVIEW TYPE="DIAGNOSTIC">${names.join('\n')}${tests}</COCHRANE_REVIEW>`
}

const FORMATS: Record<string, (rows: Row[]) => string | Promise<Buffer>> = {
  csv: (rows) => rows.map((row) => row.join(',')).join('\r\n'),
  txt: (rows) => rows.map((row) => row.map((cell) => String(cell).padEnd(20)).join('')).join('\n'),
  xlsx: workbook,
  rm5: review,
}

/** Time is the processor's, which other work on the machine does not add to. A small file loads the reader first. */
async function measure(path: string, small: string): Promise<Cost> {
  requireTable(await readDataFile(small))
  const [before, started] = [process.memoryUsage.rss(), process.cpuUsage()]
  const rows = requireTable(await readDataFile(path)).records.length
  const { user, system } = process.cpuUsage(started)
  return { rows, ms: (user + system) / 1000, megabytes: (process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20 }
}

function inOwnProcess(...words: string[]): string {
  return execFileSync(process.execPath, [import.meta.filename, ...words], { encoding: 'utf8' })
}

function compare(folder: string): void {
  const lines = []
  for (const format of Object.keys(FORMATS)) {
    const pathOf = (size: number): string => join(folder, `${size}.${format}`)
    // A child's peak memory starts at its parent's size, so the parent stays small.
    for (const size of [10, ...SIZES]) inOwnProcess('write', pathOf(size), format, String(size))
    const costs = SIZES.map((size) => {
      const runs = Array.from({ length: REPEATS }, (): Cost =>
        JSON.parse(inOwnProcess('measure', pathOf(size), pathOf(10))),
      )
      return runs.sort((a, b) => a.ms - b.ms)[REPEATS >> 1]
    })
    for (const [at, { rows, ms, megabytes }] of costs.entries()) {
      if (rows !== SIZES[at]) throw new Error(`${format}: ${rows} rows were read of ${SIZES[at]}.`)
      lines.push({ format, rows, ms: Math.round(ms), MB: Math.round(megabytes) })
    }
    const [middle, largest] = costs.slice(-2)
    const growth = [largest.ms / middle.ms, largest.megabytes / middle.megabytes]
    console.log(
      `${format}: the last tenfold step takes ${growth[0].toFixed(1)} times the time and ${growth[1].toFixed(1)} times the memory`,
    )
    if (Math.max(...growth) > MOST_GROWTH) process.exitCode = 1
  }
  console.table(lines)
}

const [task, path, ...rest] = process.argv.slice(2)
if (task === 'write') writeFileSync(path, await FORMATS[rest[0]](studies(Number(rest[1]))))
else if (task === 'measure') console.log(JSON.stringify(await measure(path, rest[0])))
else {
  const folder = mkdtempSync(join(tmpdir(), 'dta-bench-'))
  process.on('exit', () => rmSync(folder, { recursive: true }))
  compare(folder)
}
