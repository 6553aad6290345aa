import { extent } from '../../engine/maths/statistics.ts'

export interface Tick {
  value: number
  label: string
}

export interface Axis {
  title?: string
  min: number
  max: number
  /** With none, the axis is not drawn. */
  ticks: Tick[]
  reverse?: boolean
  grid?: boolean
}

function plainTick(value: number): Tick {
  const rounded = Number(value.toPrecision(12))
  return { value: rounded, label: String(rounded) }
}

/** An axis from one round number to another that holds all the values. */
export function axisOver(values: number[], title?: string, steps = 5): Axis {
  const [least, most] = extent(values)
  const margin = most - least > 1e-9 ? 0 : 0.05
  const rough = (most - least + 2 * margin) / steps
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough * 0.999) ?? 10)
  const first = Math.floor((least - margin) / step + 1e-9)
  const last = Math.ceil((most + margin) / step - 1e-9)
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => plainTick((first + index) * step))
  return { title, min: first * step, max: last * step, ticks }
}

/** An axis of proportions, labelled in percent. */
export function inPercent(axis: Axis, sign = '%'): Axis {
  return { ...axis, ticks: axis.ticks.map(({ value }) => ({ value, label: `${plainTick(100 * value).label}${sign}` })) }
}

export function proportionAxis(title?: string, steps = 5): Axis {
  return inPercent(axisOver([0, 1], title, steps))
}

const RATIO_REACHES = [1.1, 1.25, 1.5, 2, 3, 5, 10, 20, 50, 100, 1000]

/** A logarithmic axis about 1, on which a ratio stands at its logarithm. */
export function ratioAxis(ratios: number[]): Axis {
  const farthest = ratios.reduce((most, ratio) => Math.max(most, ratio, 1 / ratio), 1)
  const reach = RATIO_REACHES.find((candidate) => candidate >= farthest) ?? 1000
  const ticks = [Number((1 / reach).toPrecision(2)), 1, reach].map((ratio) => ({
    value: Math.log(ratio),
    label: String(ratio),
  }))
  return { min: Math.min(ticks[0].value, -ticks[2].value), max: ticks[2].value, ticks }
}

export function hiddenAxis(min: number, max: number, reverse = false): Axis {
  return { min, max, ticks: [], reverse }
}
