/** A murmur3 finaliser: a one-to-one scramble of 32 bits. */
function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35)
  return second ^ (second >>> 16)
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits))
}

const WORDS = 2 ** 32
const GOLDEN_RATIO = 0x9e3779b9

/**
 * Seeded random numbers: xoshiro128** (Blackman and Vigna 2021), in 32-bit integer arithmetic, so the same on every
 * platform. Each (seed, stream) pair gives a sequence of its own. Give each chain or task a stream, and the results
 * do not depend on the order in which they run.
 */
export class Random {
  private readonly state = new Int32Array(4)
  private spareNormal = NaN

  constructor(seed: number, stream = 0) {
    if (!Number.isSafeInteger(seed) || !Number.isSafeInteger(stream)) {
      throw new RangeError(`A seed and a stream must be whole numbers, not ${seed} and ${stream}.`)
    }
    const state = this.state
    state.set([seed, Math.floor(seed / WORDS), stream, Math.floor(stream / WORDS)])
    // Each step can be undone, so different pairs start from different states.
    for (let step = 1; step <= 12; step++) {
      state[step % 4] = scramble(state[step % 4] + state[(step - 1) % 4] + Math.imul(step, GOLDEN_RATIO))
    }
  }

  /** Between 0 and 1, and never either. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / WORDS
  }

  /** Standard normal, by Marsaglia's polar method, which makes two at a time. */
  normal(): number {
    const spare = this.spareNormal
    if (!Number.isNaN(spare)) {
      this.spareNormal = NaN
      return spare
    }
    for (;;) {
      const x = 2 * this.uniform() - 1
      const y = 2 * this.uniform() - 1
      const squaredRadius = x * x + y * y
      if (squaredRadius >= 1) continue
      const scale = Math.sqrt((-2 * Math.log(squaredRadius)) / squaredRadius)
      this.spareNormal = y * scale
      return x * scale
    }
  }

  /** One of 0, 1, ..., below - 1, each equally likely. */
  integer(below: number): number {
    if (!Number.isInteger(below) || below < 1 || below > WORDS) {
      throw new RangeError(`The bound must be a whole number from 1 to ${WORDS}, not ${below}.`)
    }
    // Words in the last, incomplete run would favour the small values.
    const limit = WORDS - (WORDS % below)
    for (;;) {
      const word = this.bits() >>> 0
      if (word < limit) return word % below
    }
  }

  /** 32 of them, as a signed whole number. */
  bits(): number {
    const state = this.state
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9)
    const shifted = state[1] << 9
    state[2] ^= state[0]
    state[3] ^= state[1]
    state[1] ^= state[2]
    state[0] ^= state[3]
    state[2] ^= shifted
    state[3] = rotate(state[3], 11)
    return result
  }
}
