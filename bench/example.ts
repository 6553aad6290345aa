/** The guide's worked example. */
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { DTA } from '../test/support/dta.ts'
import { EXAMPLE, EXAMPLE_TEST } from '../test/support/example.ts'
import { runExample } from '../test/support/fits.ts'
import { report, timeProcess, typicalMilliseconds } from './measure.ts'

for (const method of ['h', 'b']) {
  const time = typicalMilliseconds(() => runExample({ method, covariate: 'Pat_base', start: 'grid' }))
  report(
    `The worked example with the full grids, method=${method}`,
    `${time.toFixed(0)} ms`,
    'under 200 ms',
    time < 200,
  )
}

const folder = mkdtempSync(join(tmpdir(), 'dta-bench-'))
const everything = ['predict', 'bothmodels', 'checkmod'].flatMap((option) => [`--${option}`, 'y'])
const { seconds, megabytes } = timeProcess([
  DTA,
  'run',
  EXAMPLE,
  '--test',
  EXAMPLE_TEST,
  '--covariate',
  'Pat_base',
  ...everything,
  '--rfile',
  join(folder, 'report.docx'),
])
rmSync(folder, { recursive: true })
report(
  'The worked example to a Word report, whole process',
  `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`,
  'under 1.5 s and 300 MB',
  seconds < 1.5 && megabytes < 300,
)
