import type { Objective } from '../../optimise/search.ts'
import type { MacroScale } from '../model/macro-scale.ts'

export interface GridPoint {
  /** In the order of the scale's parameters. */
  values: number[]
  x: Float64Array
}

/** The best feasible point of these grids, each of which has a list of values for every parameter. */
export function searchGrids(objective: Objective, scale: MacroScale, grids: number[][][]): GridPoint | null {
  let best: GridPoint | null = null
  let least = Infinity
  for (const axes of grids) {
    const places = axes.map(() => 0)
    for (let turning = 0; turning >= 0;) {
      const values = axes.map((axis, index) => axis[places[index]])
      const x = scale.pointFor(values)
      const value = x === null ? Infinity : objective.evaluate(x, null)
      if (x !== null && value < least) [best, least] = [{ values, x }, value]
      // Like an odometer: the last axis turns fastest.
      for (turning = axes.length - 1; turning >= 0 && ++places[turning] === axes[turning].length; turning--)
        places[turning] = 0
    }
  }
  return best
}
