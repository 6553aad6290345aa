/** Runs the chains of any model until they have mixed. */
import { finiteOrNull } from '../../estimate.ts'
import { Random } from '../../maths/random.ts'
import type { Diagnostics } from '../results.ts'
import { MixingJudge } from './diagnostics.ts'

/** Chain c draws from stream c of the seed, so streams from this number up are free for other uses. */
export const CHAINS = 4
const WARM_UP_SWEEPS = 500
const BLOCK_SWEEPS = 250
const RHAT_LIMIT = 1.01

export interface Chain {
  /** `isTuning` during the warm-up. */
  sweep(isTuning: boolean): void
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

/** Carries a chain from one sweep to another, counted from the end of its warm-up, and gives the block of its draws. */
function advance(
  chain: Chain,
  parameterCount: number,
  from: number,
  to: number,
  onProgress: (share: number) => void,
): Float32Array {
  const parameters = new Float64Array(parameterCount)
  const block = new Float32Array(parameterCount * (to - from))
  const first = from === 0 ? -WARM_UP_SWEEPS : from
  for (let sweep = first; sweep < to; sweep++) {
    if (sweep % BLOCK_SWEEPS === 0) onProgress((sweep - first) / (to - first))
    chain.sweep(sweep < 0)
    if (sweep < 0) continue
    chain.read(parameters)
    for (let place = 0; place < parameterCount; place++) block[place * (to - from) + sweep - from] = parameters[place]
  }
  return block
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
  private readonly parameterCount: number

  constructor(parameterCount: number) {
    this.parameterCount = parameterCount
  }

  /** Over all the chains. */
  get count(): number {
    return CHAINS * this.sweeps
  }

  /** Takes a block for each chain. */
  extend(blocks: readonly Float32Array[]): void {
    blocks.forEach((block, chain) => this.blocks[chain].push(block))
    this.sweeps += blocks[0].length / this.parameterCount
  }

  /** Every draw of a parameter, the chains end to end. */
  of(parameter: number): Float64Array {
    return this.copy(parameter, new Float64Array(this.count))
  }

  copy<Values extends Float32Array | Float64Array>(parameter: number, into: Values): Values {
    let filled = 0
    for (const block of this.blocks.flat()) {
      const sweeps = block.length / this.parameterCount
      into.set(block.subarray(parameter * sweeps, (parameter + 1) * sweeps), filled)
      filled += sweeps
    }
    return into
  }
}

/** Unless these draws are the last, it stops at the first parameter that falls short, and puts that one first for next time. */
function diagnose(draws: Draws, monitored: number[], rule: StoppingRule): Diagnostics {
  const judge = new MixingJudge(CHAINS, draws.sweeps)
  const values = new Float32Array(draws.count)
  let rhat = 0
  let ess = Infinity
  let converged = true
  for (const [place, parameter] of monitored.entries()) {
    const mixing = judge.judge(draws.copy(parameter, values))
    rhat = Math.max(rhat, mixing.rhat)
    ess = Math.min(ess, mixing.bulkEss, mixing.tailEss)
    converged = ess >= rule.ess && rhat < RHAT_LIMIT
    if (converged || draws.sweeps === rule.sweepLimit) continue
    monitored.unshift(...monitored.splice(place, 1))
    break
  }
  return { rhat: finiteOrNull(rhat), ess: finiteOrNull(ess), sweeps: draws.sweeps, chains: CHAINS, converged }
}

/** Goes straight to where the chains should be long enough. */
function nextLength({ ess, sweeps }: Diagnostics, rule: StoppingRule): number {
  const growth = Math.max(1.15, (1.1 * rule.ess) / (ess ?? 0))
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
  const draws = new Draws(sampler.parameterCount)
  let wanted = Math.max(WARM_UP_SWEEPS, 0.4 * rule.ess)
  const monitored = [...sampler.monitored]
  let share = 0
  for (;;) {
    const from = draws.sweeps
    const to = Math.min(BLOCK_SWEEPS * Math.ceil(wanted / BLOCK_SWEEPS), rule.sweepLimit)
    // The length is not known ahead, so each round takes a part of what is left of the bar.
    const portion = (1 - share) * (from === 0 ? 0.3 : 0.8)
    const blocks = chains.map((chain, done) =>
      advance(chain, sampler.parameterCount, from, to, (part) =>
        onProgress(share + (portion * (done + part)) / CHAINS),
      ),
    )
    draws.extend(blocks)
    share += portion
    const diagnostics = diagnose(draws, monitored, rule)
    if (diagnostics.converged || to === rule.sweepLimit) return { draws, diagnostics }
    wanted = nextLength(diagnostics, rule)
  }
}
