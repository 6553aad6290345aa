/**
 * A unit is the rows that share a pair of correlated random effects: one row, or with nested effects one study. Units
 * whose effects have the same distribution form a block.
 */
import { groupBy } from '../../common/group-by.ts'
import { ARMS, sizeOf, tallyOf } from '../arms.ts'
import type { StudyRow } from '../types.ts'
import type { BayesVariances } from './results.ts'

export interface Block {
  /** Its units are `from` up to, but not including, `to`. */
  from: number
  to: number
  /** For each arm, how many rows each of its units has there. */
  sizes: number[]
  /** With unequal variances, the level; else 0. */
  level: number
}

export interface Units {
  blocks: Block[]
  /** For each arm: the rows that have somebody in it, by unit, and where each unit's start (and the last one's end). */
  arms: { rows: StudyRow[]; starts: Int32Array }[]
}

export function unitsOf(rows: readonly StudyRow[], variances: BayesVariances): Units {
  const sharing = variances === 'nested' ? [...groupBy(rows, ({ study }) => study).values()] : rows.map((row) => [row])
  const units = sharing.map((members) => ({
    byArm: ARMS.map((arm) => members.filter((row) => sizeOf(tallyOf(row, arm)) > 0)),
    level: variances === 'unequal' ? (members[0].covariate ?? 0) : 0,
  }))
  const sizesOf = ({ byArm }: (typeof units)[number]): number[] => byArm.map((members) => members.length)
  const alike = [...groupBy(units, (unit) => [unit.level, ...sizesOf(unit)].join()).values()]
  let count = 0
  const blocks = alike.map((members) => ({
    from: count,
    to: (count += members.length),
    sizes: sizesOf(members[0]),
    level: members[0].level,
  }))
  const ordered = alike.flat()
  const arms = ARMS.map((_, arm) => {
    const starts = new Int32Array(count + 1)
    ordered.forEach(({ byArm }, unit) => (starts[unit + 1] = starts[unit] + byArm[arm].length))
    return { rows: ordered.flatMap(({ byArm }) => byArm[arm]), starts }
  })
  return { blocks, arms }
}
