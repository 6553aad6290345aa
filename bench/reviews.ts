/** Real Cochrane analyses, beside lme4's glmer, and on one core beside two. */
import { spawnSync } from 'node:child_process'
import { fitsOf } from '../src/analysis/models/fits.ts'
import { fitGroup } from '../src/engine/summary/fit-group.ts'
import { DTA } from '../test/support/dta.ts'
import { plainSettings, referenceFile, runFile } from '../test/support/fits.ts'
import { median, milliseconds, report, timeProcess } from './measure.ts'

const ROUNDS = 25
/** Less than this would not pay for the code that shares the work. */
const LEAST_GAIN_OF_A_CORE = 1.2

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

  const whole = (work: string, words: string[], times: number, runs: number): number => {
    const { seconds, processorSeconds } = timeProcess([DTA, ...words], runs)
    const measured = `${seconds.toFixed(2)} s (processor ${processorSeconds.toFixed(1)}), R ${rSeconds.toFixed(0)} s: ${(rSeconds / seconds).toFixed(1)} times`
    report(work, measured, `${times} times`, rSeconds / seconds >= times)
    return seconds
  }
  const onOneCoreAndTwo = (work: string, words: string[]): number => {
    const seconds = whole(work, words, 2, 2)
    const alone = timeProcess([DTA, ...words], 2, { DTA_CORES: '1' }).seconds
    const measured = `${alone.toFixed(1)} s: two cores are ${(alone / seconds).toFixed(2)} times as fast`
    report('  with DTA_CORES=1', measured, `${LEAST_GAIN_OF_A_CORE} times`, alone / seconds >= LEAST_GAIN_OF_A_CORE)
    return seconds
  }
  const all = ['run', file, '--byvar', 'analysis_id']
  const plain = [...all, '--limits', 'standard', '--qcheck', 'n']
  whole(`All ${groups.length} by maximum likelihood, unchecked, whole process`, plain, 25, 5)
  onOneCoreAndTwo('The same with the defaults', all)
  const review = referenceFile('files/revman-web-CD015415.zip')
  if (review) {
    const seconds = onOneCoreAndTwo("CD015415's 49 analyses, beside R on the 223", ['review', review, '--json'])
    report('  and by the clock', `${seconds.toFixed(1)} s`, 'under 15 s', seconds < 15)
  }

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
