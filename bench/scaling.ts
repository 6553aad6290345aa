/** Simulated reviews of growing size. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fitGroup } from '../src/engine/summary/fit-group.ts'
import { DTA } from '../test/support/dta.ts'
import { plainSettings } from '../test/support/fits.ts'
import { ORDINARY, seeded, simulate } from '../test/support/simulate.ts'
import { report, timeProcess, typicalMilliseconds } from './measure.ts'

const folder = mkdtempSync(join(tmpdir(), 'dta-bench-'))
let before = { seconds: Infinity, megabytes: Infinity }
let checkedBefore = Infinity
for (const studies of [100, 1000, 10_000]) {
  const rows = simulate({ ...ORDINARY, studies }, seeded(studies))
  const file = join(folder, 'studies.csv')
  writeFileSync(file, ['study,tp,fp,fn,tn', ...rows.map((row) => Object.values(row).join())].join('\n'))
  const now = timeProcess([DTA, 'run', file, '--qcheck', 'n'], 3)
  const measured = `${now.seconds.toFixed(2)} s, ${now.megabytes.toFixed(0)} MB`
  const met = now.seconds <= 10 * before.seconds && now.megabytes <= 10 * before.megabytes
  report(`${studies} studies, whole process`, measured, studies > 100 ? 'at most 10 times the last' : undefined, met)
  before = now

  // The check wants -2LL to within 0.01 however large that is, so more studies need more points.
  const points = fitGroup(rows, plainSettings({ accuracyCheck: true })).basic?.accuracyCheck?.quadraturePoints
  const checked = timeProcess([DTA, 'run', file], 1)
  report(
    `  with the accuracy check, at ${points} points`,
    `${checked.seconds.toFixed(2)} s, ${checked.megabytes.toFixed(0)} MB`,
    studies > 100 ? 'at most 11 times the last' : undefined,
    checked.seconds <= 11 * checkedBefore,
  )
  checkedBefore = checked.seconds
}
rmSync(folder, { recursive: true })

const hundred = simulate({ ...ORDINARY, studies: 100 }, seeded(1))
const time = typicalMilliseconds(() => fitGroup(hundred, plainSettings({ leaveOneOut: true })))
report('Leave-one-out on 100 studies', `${time.toFixed(0)} ms`, 'under 1,000 ms', time < 1000)
