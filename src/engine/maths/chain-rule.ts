/** A function of the parameters, with its gradient: what the delta method needs. */
export interface Quantity {
  value: number
  gradient: number[]
}

/** The chain rule through a formula, whose own derivatives are central differences, good to about ten digits. */
export function deriveEach(inputs: readonly Quantity[], formula: (values: number[]) => number[]): Quantity[] {
  const values = inputs.map((input) => input.value)
  const outputs = formula(values).map((value) => ({ value, gradient: inputs[0].gradient.map(() => 0) }))
  for (let input = 0; input < inputs.length; input++) {
    const { value, gradient } = inputs[input]
    if (gradient.every((slope) => slope === 0)) continue
    const step = 1e-5 * Math.max(Math.abs(value), 0.01)
    values[input] = value + step
    const above = formula(values)
    values[input] = value - step
    const below = formula(values)
    values[input] = value
    for (let output = 0; output < outputs.length; output++) {
      const slope = (above[output] - below[output]) / (2 * step)
      const total = outputs[output].gradient
      for (let index = 0; slope !== 0 && index < total.length; index++) total[index] += slope * gradient[index]
    }
  }
  return outputs
}

export function derive(inputs: readonly Quantity[], formula: (values: number[]) => number): Quantity {
  return deriveEach(inputs, (values) => [formula(values)])[0]
}

export function difference(first: Quantity, second: Quantity): Quantity {
  return {
    value: first.value - second.value,
    gradient: first.gradient.map((slope, index) => slope - second.gradient[index]),
  }
}
