/** The starting values and the estimates, on the macro's scale. */
import { withoutLimits } from '../../estimate.ts'
import type { Quantity } from '../../maths/chain-rule.ts'
import type { Delta } from '../../measures/delta.ts'
import type { Fit } from '../../results.ts'
import type { Outcome, Solution } from '../fit/ladder.ts'
import { boundsAt, namesOnBound } from '../model/bounds.ts'
import type { MacroScale } from '../model/macro-scale.ts'

export function describeStart({ likelihood, descents: [{ start }] }: Outcome, scale: MacroScale): Fit['start'] {
  const values =
    start.values ?? scale.quantitiesAt(likelihood.model.steppedOff(start.x, 1e-6, 1e-6)).map(({ value }) => value)
  const gradients = scale.gradientAt(start.x, likelihood)
  const entries = scale.parameters.map(({ name }, index) => [
    name,
    { value: values[index], gradient: gradients[index] ?? null },
  ])
  return values.every(Number.isFinite) ? Object.fromEntries(entries) : {}
}

export function describeParameters(
  { likelihood, x }: Solution,
  scale: MacroScale,
  quantities: Quantity[],
  delta: Delta,
): Fit['parameters'] {
  const { model, notation } = scale
  const gradients = scale.gradientAt(x, likelihood)
  const bounds = model.design.anchors.map((value) => boundsAt(model, x, value))
  const entries = scale.parameters.map(({ name, local, term }, index) => {
    const quantity = quantities[index]
    const onBound = namesOnBound(bounds[term]).includes(notation.names[local])
    // Against a bound the spread's gradient is the push on it, and says nothing of convergence.
    const gradient = local >= notation.means && bounds[term].length > 0 ? null : (gradients[index] ?? null)
    return [name, { ...((onBound ? null : delta.plain(quantity)) ?? withoutLimits(quantity.value)), gradient }]
  })
  return Object.fromEntries(entries)
}
