import { expit, logExpit } from '../../maths/logistic.ts'

const PIECES_PER_UNIT = 64
const REACH = 16

/** For each piece, the coefficients of the cubic that has the right value and slope at both of its ends. */
function cubics(): Float64Array {
  const table = new Float64Array(4 * 2 * REACH * PIECES_PER_UNIT)
  for (let start = 0; start < table.length; start += 4) {
    const from = start / 4 / PIECES_PER_UNIT - REACH
    const to = from + 1 / PIECES_PER_UNIT
    const rise = logExpit(-from) - logExpit(-to)
    const first = expit(from) / PIECES_PER_UNIT
    const last = expit(to) / PIECES_PER_UNIT
    table[start] = -logExpit(-from)
    table[start + 1] = first
    table[start + 2] = 3 * rise - 2 * first - last
    table[start + 3] = first + last - 2 * rise
  }
  return table
}

const CUBICS = cubics()

/** ln(1 + exp(x)), to within 3e-11. A table takes a fraction of the time of the two functions, which led the profile. */
export function softplus(x: number): number {
  if (!(Math.abs(x) < REACH - 1)) return -logExpit(-x)
  const position = (x + REACH) * PIECES_PER_UNIT
  const piece = position | 0
  const part = position - piece
  const start = 4 * piece
  return CUBICS[start] + part * (CUBICS[start + 1] + part * (CUBICS[start + 2] + part * CUBICS[start + 3]))
}
