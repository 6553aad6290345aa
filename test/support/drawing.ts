/** Reads a figure's chart.js definition back as what a reader sees: axes, key, text and marks, without their style. */
import type { KeyItem } from '../../src/document/plots/key.ts'

export interface Point {
  x: number
  y: number
  /** The lines shown on hover. */
  tip?: string[]
}

export interface Mark {
  kind: 'dots' | 'line' | 'area'
  colour: string
  points: Point[]
}

function marksOf({ data }): Mark[] {
  return data.datasets.map((set) => ({
    kind: set.fill ? 'area' : set.showLine ? 'line' : 'dots',
    colour: set.borderColor ?? set.pointBorderColor,
    // A point that is not a number only lifts the pen.
    points: set.data.filter(({ x }) => !Number.isNaN(x)).map(({ x, y, tip }) => ({ x, y, ...(tip && { tip }) })),
  }))
}

function axisOf(scale) {
  const built = { ticks: [] as { value: number }[] }
  scale.afterBuildTicks(built)
  const ticks = built.ticks.map(({ value }, at) => ({ value, label: scale.ticks.callback(value, at) as string }))
  return { title: scale.title.text as string | undefined, reverse: scale.reverse as boolean, ticks }
}

/** The text drawn on the plot, as lines that read from left to right. */
function textOf({ plugins }) {
  const drawn: { text: string; x: number; y: number }[] = []
  const ctx = {
    save() {},
    restore() {},
    rotate() {},
    fillText: (text: string, x: number, y: number) => drawn.push({ text, x, y }),
  }
  // The plot stands to the right of any text that is placed in pixels.
  const scales = { x: { getPixelForValue: (x: number) => 1e4 + x }, y: { getPixelForValue: (y: number) => y } }
  plugins.find(({ id }) => id === 'labels')?.afterDatasetsDraw({ ctx, scales })
  return [...Map.groupBy(drawn, ({ y }) => y)].map(([y, line]) => ({
    y,
    cells: line.toSorted((a, b) => a.x - b.x).map(({ text }) => text),
  }))
}

export function keyItemsOf({ plugins }): KeyItem[] {
  return plugins.find(({ id }) => id === 'key').key.entries.map(({ item }) => item)
}

export function drawingOf(figure) {
  const definition = figure.define()
  const { scales } = definition.options
  const ids: string[] = figure.layers.map(({ id }) => id)
  const marksWithout = (hidden: string[]) => marksOf(figure.define({ hidden }))
  const backdrop = marksWithout(ids).map((mark) => JSON.stringify(mark))
  const layerMarks = (id: string) =>
    marksWithout(ids.filter((other) => other !== id)).filter((mark) => !backdrop.includes(JSON.stringify(mark)))
  return {
    name: figure.name as string,
    alt: figure.alt as string,
    x: axisOf(scales.x),
    y: axisOf(scales.y),
    key: keyItemsOf(definition).map(({ text, colour, outline }) => ({ text, colour: outline ?? colour })),
    text: textOf(definition),
    marks: marksOf(definition),
    /** What each switch turns on, by its label. */
    layers: Object.fromEntries(figure.layers.map(({ id, label }) => [label, layerMarks(id)])) as Record<string, Mark[]>,
  }
}

export type Drawing = ReturnType<typeof drawingOf>
