/** Runs the chains of any model until they have mixed. */
import { finiteOrNull } from '../../estimate.ts'
import { Random } from '../../maths/random.ts'
import type { Diagnostics } from '../results.ts'
import { MixingJudge } from './diagnostics.ts'

/** Chain c draws from stream c of the seed, so streams from this number up are free for other uses. */
export const CHAINS = 4
const WARM_UP_SWEEPS = 500
const BLOCK_SWEEPS = 500
const RHAT_LIMIT = 1.01

export interface Chain {
  sweep(): void
  /** Writes the present value of each parameter. */
  read(parameters: Float64Array): void
}

export interface Sampler {
  parameterCount: number
  /** The parameters that the stopping rule judges. Leave out any that is fixed. */
  monitored: readonly number[]
  /** A chain at a dispersed starting point, which draws from `random` alone. */
  start(random: Random): Chain
}

export interface StoppingRule {
  /** The least bulk or tail effective sample size that is enough. */
  ess: number
  /** Of each chain; an even number. */
  sweepLimit: number
}

/** The draws, in single precision: at 100,000 sweeps, those of 50 levels still take 165 MB. */
export class Draws {
  sweeps = 0
  /** For each chain, its blocks. A block holds its draws of one parameter, then those of the next. */
  private readonly blocks: Float32Array[][] = Array.from({ length: CHAINS }, () => [])
  private readonly parameters: Float64Array

  constructor(parameterCount: number) {
    this.parameters = new Float64Array(parameterCount)
  }

  extend(chains: readonly Chain[], sweeps: number): void {
    const { parameters } = this
    chains.forEach((chain, index) => {
      const block = new Float32Array(parameters.length * sweeps)
      for (let sweep = 0; sweep < sweeps; sweep++) {
        chain.sweep()
        chain.read(parameters)
        for (let place = 0; place < parameters.length; place++) block[place * sweeps + sweep] = parameters[place]
      }
      this.blocks[index].push(block)
    })
    this.sweeps += sweeps
  }

  /** Every draw of a parameter, the chains end to end. */
  of(parameter: number): Float64Array {
    const draws = new Float64Array(CHAINS * this.sweeps)
    let filled = 0
    for (const block of this.blocks.flat()) {
      const sweeps = block.length / this.parameters.length
      draws.set(block.subarray(parameter * sweeps, (parameter + 1) * sweeps), filled)
      filled += sweeps
    }
    return draws
  }
}

function diagnose(draws: Draws, monitored: readonly number[], rule: StoppingRule): Diagnostics {
  const judge = new MixingJudge(CHAINS, draws.sweeps)
  const mixing = monitored.map((parameter) => judge.judge(draws.of(parameter)))
  const rhat = Math.max(...mixing.map((each) => each.rhat))
  const ess = Math.min(...mixing.flatMap((each) => [each.bulkEss, each.tailEss]))
  return {
    rhat: finiteOrNull(rhat),
    ess: finiteOrNull(ess),
    sweeps: draws.sweeps,
    chains: CHAINS,
    converged: ess >= rule.ess && rhat < RHAT_LIMIT,
  }
}

/** Judging costs as much as sampling a small review, so go straight to where the chains should be long enough. */
function nextLength({ ess, sweeps }: Diagnostics, rule: StoppingRule): number {
  const growth = Math.max(1.2, (1.15 * rule.ess) / (ess ?? 0))
  return sweeps * Math.min(growth, 10)
}

/** How far the chains run depends on their draws alone, never on the clock: a seed always gives the same result. */
export function runChains(
  sampler: Sampler,
  rule: StoppingRule,
  seed: number,
  onProgress: (share: number) => void = () => {},
): { draws: Draws; diagnostics: Diagnostics } {
  const chains = Array.from({ length: CHAINS }, (_, stream) => sampler.start(new Random(seed, stream)))
  for (const chain of chains) {
    onProgress(0)
    for (let sweep = 0; sweep < WARM_UP_SWEEPS; sweep++) chain.sweep()
  }
  const draws = new Draws(sampler.parameterCount)
  let wanted = Math.max(BLOCK_SWEEPS, rule.ess / 2)
  let share = 0
  for (;;) {
    const from = draws.sweeps
    const to = Math.min(BLOCK_SWEEPS * Math.ceil(wanted / BLOCK_SWEEPS), rule.sweepLimit)
    // The length is not known ahead, so each round takes a part of what is left of the bar.
    const portion = (1 - share) * (from === 0 ? 0.3 : 0.8)
    while (draws.sweeps < to) {
      draws.extend(chains, Math.min(BLOCK_SWEEPS, to - draws.sweeps))
      onProgress(share + portion * ((draws.sweeps - from) / (to - from)))
    }
    share += portion
    const diagnostics = diagnose(draws, sampler.monitored, rule)
    if (diagnostics.converged || to === rule.sweepLimit) return { draws, diagnostics }
    wanted = nextLength(diagnostics, rule)
  }
}
