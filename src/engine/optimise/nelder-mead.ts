import { combine, dot } from '../maths/vectors.ts'
import type { StopReason } from '../results.ts'
import { relativeChange, type Search } from './search.ts'

interface Vertex {
  x: Float64Array
  value: number
}

const FIRST_EDGE = 0.5

/** The simplex method, which uses no derivatives, with coefficients that suit the dimension (Gao and Han 2012). */
export function nelderMead(search: Search): StopReason {
  const { size } = search
  const dimension = Math.max(size, 2)
  const expansion = 1 + 2 / dimension
  const contraction = 0.75 - 0.5 / dimension
  const shrinkage = 1 - 1 / dimension
  const vertexAt = (x: Float64Array): Vertex => ({ x, value: search.evaluate(x, null) })
  const between = (from: Float64Array, to: Float64Array, share: number): Vertex => {
    const x = search.vector()
    combine(1 - share, from, share, to, x)
    return vertexAt(x)
  }
  let simplex: Vertex[] = [
    { x: search.x.slice(), value: search.value },
    ...Array.from(search.x, (value, index) => vertexAt(search.x.with(index, value + FIRST_EDGE))),
  ]
  const centre = search.vector()
  const span = search.vector()

  for (; ; search.iterations++) {
    simplex.sort((a, b) => a.value - b.value || 0)
    const best = simplex[0]
    const nextWorst = simplex[size - 1]
    const worst = simplex[size]
    search.x.set(best.x)
    search.value = best.value
    combine(1, best.x, -1, worst.x, span)
    if (search.watcher?.(search)) return 'no-progress'
    // A wide simplex can have equal values on either side of the minimum, so its size counts too.
    const fall = Math.max(worst.value - best.value, dot(span, span))
    const reason = search.smallChange(fall, relativeChange(best.x, span)) ?? search.limitReached()
    if (reason) return reason

    centre.fill(0)
    for (const vertex of simplex.slice(0, size)) combine(1, centre, 1 / size, vertex.x, centre)
    const reflected = between(centre, worst.x, -1)
    if (reflected.value < best.value) {
      const expanded = between(centre, worst.x, -expansion)
      simplex[size] = expanded.value < reflected.value ? expanded : reflected
    } else if (reflected.value < nextWorst.value) simplex[size] = reflected
    else {
      const contracted = between(centre, worst.x, reflected.value < worst.value ? -contraction : contraction)
      if (contracted.value < Math.min(reflected.value, worst.value)) simplex[size] = contracted
      else simplex = simplex.map((vertex) => (vertex === best ? best : between(best.x, vertex.x, shrinkage)))
    }
  }
}
