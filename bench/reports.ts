/** Long reports, each a whole process. */
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { DTA } from '../test/support/dta.ts'
import { referenceFile } from '../test/support/fits.ts'
import { csvOf } from '../test/support/report-runs.ts'
import { milliseconds, report, timeProcess } from './measure.ts'

const STUDIES = 12
const folder = mkdtempSync(join(tmpdir(), 'dta-bench-'))

function fileOfTests(tests: number): string {
  const rows = Array.from({ length: tests * STUDIES }, (_, row) => {
    const counts = [20 + ((row * 7) % 61), 3 + ((row * 11) % 37), 2 + ((row * 5) % 23), 80 + ((row * 13) % 53)]
    return [`Author ${row % STUDIES}`, ...counts, `Test ${Math.floor(row / STUDIES)}`]
  })
  const path = join(folder, `${tests}.csv`)
  writeFileSync(path, csvOf(rows, ['test']))
  return path
}

function timeReports(name: string, words: string[], mostSeconds: number): void {
  for (const kind of ['docx', 'rtf']) {
    const { seconds, megabytes } = timeProcess([DTA, ...words, '--out', join(folder, `${name}.${kind}`)], 1)
    const measured = `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`
    report(
      `The report of ${name}, as ${kind}`,
      measured,
      `${mostSeconds} s, 500 MB`,
      seconds < mostSeconds && megabytes < 500,
    )
  }
}

function timeRefusal(): void {
  const words = [DTA, 'run', fileOfTests(2000), '--rfile', join(folder, 'refused.docx')]
  let message = ''
  const seconds = milliseconds(() => (message = String(spawnSync(process.execPath, words).stderr))) / 1000
  report(
    'Refusing the report of 2,000 tests',
    `${seconds.toFixed(1)} s`,
    '5 s',
    seconds < 5 && message.includes('at most 2,000'),
  )
}

try {
  const review = referenceFile('files/revman-web-CD015415.zip')
  if (review) timeReports('CD015415, from its zip', ['review', review], 30)
  else console.log('Skipped CD015415: ../shared/data/files is not here.')
  const project = join(folder, 'many.dtaproj')
  spawnSync(process.execPath, [DTA, 'review', fileOfTests(200), '--method', 'b', '--project', project])
  timeReports('a project of 200 analyses', ['report', project], 30)
  timeRefusal()
} finally {
  rmSync(folder, { recursive: true })
}
