/** Real Cochrane analyses, beside lme4's glmer. */
import { spawnSync } from 'node:child_process'
import { fitsOf } from '../src/analysis/models/fits.ts'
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

  const { groups } = runFile(file, { byvar: 'analysis_id', limits: 'standard', qcheck: 'n' })
  const settings = plainSettings()
  const rounds = Array.from({ length: ROUNDS }, () =>
    groups.map(({ rows }) => milliseconds(() => fitGroup(rows, settings))),
  )
  const ours = median(groups.map((_, index) => median(rounds.map((round) => round[index]))))
  const glmer = median([...theirs.values()].map((fit) => fit.milliseconds))
  report('One likelihood fit with standard errors, median', `${ours.toFixed(2)} ms, R ${glmer.toFixed(0)} ms`)

  const whole = (work: string, words: string[], times: number): void => {
    const { seconds, processorSeconds } = timeProcess([DTA, 'run', ...words], 3)
    const measured = `${seconds.toFixed(1)} s (processor ${processorSeconds.toFixed(1)}), R ${rSeconds.toFixed(0)} s: ${(rSeconds / seconds).toFixed(1)} times`
    report(work, measured, `${times} times`, rSeconds / seconds >= times)
  }
  const all = [file, '--byvar', 'analysis_id']
  whole(`All ${groups.length} analyses with the defaults, whole process`, all, 2)
  whole('The same by maximum likelihood, unchecked', [...all, '--limits', 'standard', '--qcheck', 'n'], 25)
  const review = referenceFile('files/revman-web-CD015415.zip')
  if (review) whole("CD015415's 49 analyses, beside R on the 223", [review], 2)

  const fits = groups.map(fitsOf).filter(({ basic }) => basic?.status !== 'separated')
  const gaps = fits.map(
    ({ by, basic }) => (theirs.get(by ?? '')?.minus2LogL || Infinity) - (basic?.minus2LogL ?? Infinity),
  )
  const [better, worse] = [gaps.filter((gap) => gap > 0.01).length, gaps.filter((gap) => !(gap > -0.01)).length]
  report(`-2LL against glmer's, in ${fits.length} not separated`, `lower in ${better}, higher in ${worse}`)
}

const file = referenceFile('reviews/cochrane.csv')
if (file) compare(file)
else console.log('Skipped the real reviews: ../shared/data/reviews/cochrane.csv is not here.')
