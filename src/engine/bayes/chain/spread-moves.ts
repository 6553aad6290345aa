/** The moves of the SDs and the correlation in one sweep: first carrying the rows' logits along, then with them held. */
import type { Random } from '../../maths/random.ts'
import { Leap, Stride } from '../sampling/metropolis.ts'
import { CORRELATION } from '../spread-design.ts'
import type { ArmState } from './arm-state.ts'
import type { Carrier } from './carry.ts'
import type { Spread, SpreadMove } from './spread.ts'
import type { ArmTerms } from './terms.ts'

/** A held move takes no pass over the rows, so the more there are, the more it is repeated. */
const UNITS_PER_HELD_MOVE = 4
const MOST_HELD_MOVES = 12
/** A step of a random walk follows a leap: two where fewer leaps than this are taken, and none where they suffice. */
const POOR_LEAPS = 0.45
const SUFFICIENT_LEAPS = 0.65
/** Leaps that suffice can still leave a chain stuck in a tail, so it makes a held move this often. */
const SWEEPS_PER_SAFEGUARD = 3

interface TunedMove {
  move: SpreadMove
  isTurn: boolean
  leap: Leap
  carried: Stride
  held: Stride
}

/** Adds atanh of an odd function of `size` to atanh r, which is a symmetric step. */
function turned(correlation: number, size: number): number {
  const turn = size / Math.sqrt(1 + size * size)
  return (correlation + turn) / (1 + correlation * turn)
}

export class SpreadMoves {
  private readonly spread: Spread
  private readonly arms: ArmState[]
  private readonly carrier: Carrier
  private readonly moves: TunedMove[]
  private readonly heldRepeats: number
  /** With more means or SDs than one for each arm, these hold one another back, and leaps never suffice. */
  private readonly isSimple: boolean
  private sweeps = 0

  constructor(spread: Spread, terms: ArmTerms[], moves: SpreadMove[], carrier: Carrier, random: Random) {
    this.spread = spread
    this.arms = terms.map(({ arm }) => arm)
    this.carrier = carrier
    this.moves = moves.map((move) => ({
      move,
      isTurn: move.parameters[0] === CORRELATION,
      leap: new Leap(random),
      carried: new Stride(random, 25),
      held: new Stride(random, 25),
    }))
    const repeats = Math.round(this.arms[0].effects.length / spread.blocks.length / UNITS_PER_HELD_MOVE)
    this.heldRepeats = Math.min(Math.max(1, repeats), MOST_HELD_MOVES)
    this.isSimple = !spread.nested && terms.every(({ coefficients }) => coefficients.length <= 1)
  }

  sweep(isTuning: boolean): void {
    const { moves } = this
    this.carrier.prepare?.()
    for (const move of moves) {
      if (move.move.blocks.length === 0) continue
      this.moveWithLogits(move, true, isTuning)
      if (!this.leapsSuffice(move)) this.moveWithLogits(move, false, isTuning)
      if (move.leap.acceptance < POOR_LEAPS) this.moveWithLogits(move, false, isTuning)
    }
    const isDue = ++this.sweeps % SWEEPS_PER_SAFEGUARD === 0
    let isGathered = false
    for (let round = 0; round < this.heldRepeats; round++) {
      for (const move of moves) {
        if (!isDue && this.leapsSuffice(move)) continue
        if (!isGathered) this.spread.gather(this.arms)
        isGathered = true
        this.moveAlone(move, isTuning)
      }
    }
  }

  private leapsSuffice({ leap }: TunedMove): boolean {
    return this.isSimple && leap.acceptance >= SUFFICIENT_LEAPS
  }

  /** An SD moves in its square root, whose density is nearer to normal than its own or its log's. */
  private moveWithLogits({ move, isTurn, leap, carried }: TunedMove, isLeap: boolean, isTuning: boolean): void {
    const { spread, carrier } = this
    const before = isTurn ? spread.present[CORRELATION] : Math.sqrt(spread.present[move.parameters[0]])
    const after = isLeap ? leap.propose(before, isTuning) : before + carried.step()
    let change = -Infinity
    if (isTurn && Math.abs(after) < 1) change = spread.proposeCorrelation(move, after) + carrier.propose(move)
    if (!isTurn && after > 0) {
      const factor = (after / before) ** 2
      const logFactor = Math.log(factor)
      change = spread.proposeScaling(move, factor, logFactor) - logFactor / 2 + carrier.propose(move)
    }
    const isAccepted = isLeap ? leap.accepts(change, isTuning) : carried.accepts(change, isTuning)
    spread.settle(move, isAccepted)
    if (isAccepted) carrier.accept(move)
  }

  /** Holds the effects, and steps in log SD or in atanh r, whose scale brings a second 1 - r^2. */
  private moveAlone({ move, isTurn, held }: TunedMove, isTuning: boolean): void {
    const { spread } = this
    const size = held.step()
    const change = isTurn
      ? 2 * spread.proposeCorrelation(move, turned(spread.present[CORRELATION], size))
      : spread.proposeScaling(move, Math.exp(size), size)
    spread.settle(move, held.accepts(change + spread.heldChange(move), isTuning))
  }
}
