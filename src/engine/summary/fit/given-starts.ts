import type { StartGrid } from '../../types.ts'
import type { Listener } from '../search-events.ts'
import type { Likelihood } from '../model/likelihood.ts'
import { MacroScale } from '../model/macro-scale.ts'
import type { Start } from './multistart.ts'

/** The best feasible point of these grids, each of which has a list of values for every parameter. */
function searchGrids(likelihood: Likelihood, scale: MacroScale, grids: number[][][]): Start | null {
  let best: Start | null = null
  let least = Infinity
  for (const axes of grids) {
    const places = axes.map(() => 0)
    for (let turning = 0; turning >= 0;) {
      const values = axes.map((axis, index) => axis[places[index]])
      const x = scale.pointFor(values)
      const value = x === null ? Infinity : likelihood.evaluate(x, null)
      if (x !== null && value < least) {
        best = { values, x }
        least = value
      }
      // Like an odometer: the last axis turns fastest.
      for (turning = axes.length - 1; turning >= 0 && ++places[turning] === axes[turning].length; turning--)
        places[turning] = 0
    }
  }
  return best
}

/** The best point of the user's grids. A parameter that a grid leaves out has its value at `otherwise`. */
export function startFromGrids(
  likelihood: Likelihood,
  grids: readonly StartGrid[],
  otherwise: Float64Array,
  listener: Listener,
): Start | null {
  const given = [...new Set(grids.flatMap((grid) => Object.keys(grid)))]
  if (given.length === 0) return null
  const scale = new MacroScale(likelihood.model, likelihood.model.specification.model)
  const names = scale.complete ? scale.parameters.map((parameter) => parameter.name) : []
  const unused = given.filter((name) => !names.includes(name))
  if (unused.length > 0) listener({ code: 'starts-unused', names: unused })
  if (unused.length === given.length) return null

  const usual = scale.quantitiesAt(otherwise)
  const axes = grids.map((grid) => names.map((name, index) => grid[name] ?? [usual[index].value]))
  const best = searchGrids(likelihood, scale, axes)
  if (best === null) listener({ code: 'starts-infeasible' })
  return best
}
