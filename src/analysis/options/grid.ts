import { LIMITS } from '../../common/limits.ts'
import { whole } from '../../common/wording.ts'
import { BadValue, toItems, toNumber } from './fields.ts'

/** The guide's default grids for p1 to p5 (table 1). */
export const DEFAULT_GRIDS = {
  h: ['-4 to 4 by 1', '-2 to 2 by 1', '-3 to 1 by 0.5', '0 to 1 by 0.2', '0 to 1 by 0.2'],
  b: ['-2 to 4 by 1', '-2 to 4 by 1', '0 to 2 by 0.25', '0 to 2 by 0.25', '-1 to 1 by 0.2'],
} as const

/** Expands a SAS number list: numbers and `a to b by c` ranges, with commas or spaces between. */
export function expandGrid(text: string): number[] {
  const words = toItems(text.toLowerCase())
  const values: number[] = []
  let at = 0
  const after = (keyword: string): number | null => {
    if (words[at] !== keyword) return null
    if (at + 1 === words.length) throw new BadValue(`needs a number after "${keyword}", as in "-2 to 2 by 0.5".`)
    at += 2
    return toNumber(words[at - 1])
  }
  while (at < words.length) {
    const from = toNumber(words[at++])
    const to = after('to')
    const step = to === null ? 1 : (after('by') ?? 1)
    // The slack keeps the end of "0 to 0.3 by 0.1", which rounding would lose.
    const steps = to === null ? 0 : Math.floor((to - from) / step + 1e-9)
    if (step === 0 || steps < 0) throw new BadValue(`never gets from ${from} to ${to} in steps of ${step}.`)
    if (values.length + steps >= LIMITS.gridPoints) {
      throw new BadValue(`is a grid of over ${whole(LIMITS.gridPoints)} points. Use a larger step.`)
    }
    for (let index = 0; index <= steps; index++) values.push(Math.round((from + index * step) * 1e12) / 1e12)
  }
  return values
}
