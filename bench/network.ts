/** Nested effects: a network of eleven tests beside lme4's glmer. */
import { spawnSync } from 'node:child_process'
import { fitsOf } from '../src/analysis/models/fits.ts'
import { Solver } from '../src/engine/summary/fit/solver.ts'
import { Model } from '../src/engine/summary/model/model.ts'
import { levelsCovariate, referenceFile, runFile } from '../test/support/fits.ts'
import { processorMilliseconds, report } from './measure.ts'

const TIMES_FASTER = 20

function besideGlmer(file: string): void {
  const r = spawnSync('Rscript', ['bench/network.R', file], { encoding: 'utf8' })
  if (r.status !== 0) return console.log('Skipped the comparison with glmer: it needs Rscript and lme4.')
  const [seconds, theirs] = r.stdout.split(' ').map(Number)
  const [group] = runFile(file, { covariate: 'test', cvvariances: 'nested', limits: 'standard' }).groups
  const { rows, covariate: fit } = fitsOf(group)
  const covariate = { ...levelsCovariate(0, 'nested'), levels: fit?.levels.map(({ label }) => label ?? '') ?? [] }
  const specification = { model: 'bivariate', structure: 'full', covariate, splitStudies: false, nested: true } as const
  const time = processorMilliseconds(() => new Solver(new Model(rows, specification)).check(1))
  const times = (1000 * seconds) / time
  const measured = `${time.toFixed(0)} ms, R ${seconds.toFixed(2)} s: ${Math.floor(times)} times`
  report('A network of eleven tests, with standard errors', measured, `${TIMES_FASTER} times`, times >= TIMES_FASTER)
  const ours = fit?.minus2LogL ?? NaN
  report('Its -2LL', `${ours.toFixed(4)}, R ${theirs.toFixed(4)}`, 'no higher', ours < theirs + 0.001)
}

const network = referenceFile('published/hpv-triage.csv')
if (network) besideGlmer(network)
else console.log('Skipped the network: ../shared/data/published/hpv-triage.csv is not here.')
