/** Real Cochrane analyses, beside lme4's glmer. */
import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fitGroup } from '../src/engine/summary/fit-group.ts'
import { DTA } from '../test/support/dta.ts'
import { plainSettings, referenceFile, runFile } from '../test/support/fits.ts'
import { median, milliseconds, report, timeProcess } from './measure.ts'

const ROUNDS = 25

function compare(file: string): void {
  const began = performance.now()
  const r = spawnSync('Rscript', ['bench/glmer.R', file], { encoding: 'utf8' })
  const rSeconds = (performance.now() - began) / 1000
  if (r.status !== 0) return console.log('Skipped the comparison with glmer: it needs Rscript and lme4.')
  const theirs = new Map(
    r.stdout
      .trim()
      .split('\n')
      .map((line) => {
        const [id, seconds, minus2LogL] = line.split(' ')
        return [id, { milliseconds: 1000 * Number(seconds), minus2LogL: Number(minus2LogL) }]
      }),
  )

  const { groups } = runFile(file, { byvar: 'analysis_id', method: 'b', qcheck: 'n' })
  const settings = plainSettings()
  const rounds = Array.from({ length: ROUNDS }, () =>
    groups.map(({ rows }) => milliseconds(() => fitGroup(rows, settings))),
  )
  const ours = median(groups.map((_, index) => median(rounds.map((round) => round[index]))))
  const glmer = median([...theirs.values()].map((fit) => fit.milliseconds))
  const against = (work: string, our: number, their: number, unit: string, times: number): void =>
    report(
      work,
      `${our.toPrecision(2)} ${unit}, R ${their.toPrecision(3)} ${unit}: ${Math.floor(their / our)} times`,
      `${times} times`,
      their / our >= times,
    )
  against('One fit with standard errors, median', ours, glmer, 'ms', 300)

  const whole = (qcheck: string): number =>
    timeProcess([DTA, 'run', file, '--byvar', 'analysis_id', '--method', 'b', '--qcheck', qcheck]).seconds
  against(`All ${groups.length} analyses, whole process`, whole('n'), rSeconds, 's', 50)
  against('The same with the accuracy check', whole('y'), rSeconds, 's', 10)

  const fits = groups.filter(({ basic }) => basic?.status !== 'separated')
  const gaps = fits.map(
    ({ by, basic }) => (theirs.get(by ?? '')?.minus2LogL || Infinity) - (basic?.minus2LogL ?? Infinity),
  )
  const [better, worse] = [gaps.filter((gap) => gap > 0.01).length, gaps.filter((gap) => !(gap > -0.01)).length]
  report(`-2LL against glmer's, in ${fits.length} not separated`, `lower in ${better}, higher in ${worse}`)
}

/** Half of the 16 seconds that release 1.0.0 takes on the machine of docs/maintainers/performance.md. */
function timeReport(file: string): void {
  const folder = mkdtempSync(join(tmpdir(), 'dta-bench-'))
  const words = [DTA, 'run', file, '--byvar', 'analysis_id', '--method', 'b', '--rfile', join(folder, 'all.docx')]
  const { seconds, megabytes } = timeProcess(words, 1)
  rmSync(folder, { recursive: true })
  const measured = `${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`
  report('Their Word report, whole process', measured, '8 s, 500 MB', seconds <= 8 && megabytes < 500)
}

const file = referenceFile('reviews/cochrane.csv')
if (file) {
  compare(file)
  timeReport(file)
} else console.log('Skipped the real reviews: ../shared/data/reviews/cochrane.csv is not here.')
