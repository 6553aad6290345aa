/** The tests on a circle, with a line for each direct comparison. Lengths are in pixels from the centre. */
import { counted } from '../../common/wording.ts'
import { hiddenAxis } from './axes.ts'
import type { Figure } from './figure.ts'
import { linesOf } from './fit-names.ts'
import { dots, line, sizedRadius, type Spot } from './marks.ts'
import { faded, type Look, type Palette, paletteOf, seriesLook } from './palette.ts'
import { fontSizeAt, FULL_WIDTH, type KeyItem, keyRoom, type Label, PAGE_HEIGHT, plainFigure } from './plot.ts'
import { textWidth } from './text-width.ts'

export interface Network {
  tests: { name: string; studies: number }[]
  /** Only the pairs that some study compared. The ends are indexes into `tests`. */
  links: { ends: [number, number]; studies: number }[]
}

const LARGEST_NODE = 22
const WIDEST_LINE = 7
const COUNT_RADIUS = 8
const NAME_GAP = 4
const LEADING = 1.15
/** The names may take this much of the width on each side. */
const NAME_SHARE = 0.22
/** Where along its line a count may stand, the best first. */
const PLACES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8]

function between(from: Spot, to: Spot, share: number): Spot {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) }
}

function distance(first: Spot, second: Spot): number {
  return Math.hypot(first.x - second.x, first.y - second.y)
}

function distanceToLine(spot: Spot, [from, to]: Spot[]): number {
  const along = ((spot.x - from.x) * (to.x - from.x) + (spot.y - from.y) * (to.y - from.y)) / distance(from, to) ** 2
  return distance(spot, between(from, to, Math.max(0, Math.min(1, along))))
}

/** Each count goes where it is clearest of the other lines, so that it is plain whose it is. Null if it has no room. */
function placeCounts(paths: Spot[][], nodes: Spot[]): (Spot | null)[] {
  const taken = [...nodes]
  return paths.map((path) => {
    const others = paths.filter((other) => other !== path)
    const free = PLACES.map((share) => between(path[0], path[1], share)).filter((spot) =>
      taken.every((other) => distance(spot, other) > COUNT_RADIUS + (other.radius ?? COUNT_RADIUS)),
    )
    const clearances = free.map((spot) =>
      others.reduce((least, other) => Math.min(least, distanceToLine(spot, other)), COUNT_RADIUS + WIDEST_LINE),
    )
    if (free.length === 0) return null
    taken.push(free[clearances.indexOf(Math.max(...clearances))])
    return taken[taken.length - 1]
  })
}

type NameLabel = Label & { x: number; left: number; right: number }

function nameLabels(node: Spot, lines: string[], size: number): NameLabel[] {
  const circle = Math.hypot(node.x, node.y)
  const width = Math.max(...lines.map((text) => textWidth(text, size, true)))
  const reach = (node.radius ?? 0) + NAME_GAP
  // A number is small enough to go round the circle; a name stands to one side.
  const side = width < 2 * size ? node.x / circle : Math.abs(node.x) < 1 ? 0 : Math.sign(node.x)
  const x = node.x * (1 + reach / circle) + (side * width) / 2
  const middle = node.y * (1 + (reach + (lines.length * size * LEADING) / 2) / circle)
  return lines.map((text, at) => {
    const own = textWidth(text, size, true)
    const centre = x - (side * (width - own)) / 2
    const y = middle - (at - (lines.length - 1) / 2) * size * LEADING
    return { text, x: centre, y, align: 'center', bold: true, left: centre - own / 2, right: centre + own / 2 }
  })
}

/** The circle with these texts around it. They are clear if no word is broken, and none touches another. */
function circleOf(
  { tests }: Network,
  texts: string[],
  width: number,
  height: number,
): { nodes: Spot[]; labels: NameLabel[]; isClear: boolean } {
  const size = fontSizeAt(width)
  const lines = texts.map((text) => linesOf(text, { width: NAME_SHARE * width, size, bold: true }))
  const widest = Math.max(...lines.flat().map((text) => textWidth(text, size, true)))
  const largest = Math.min(LARGEST_NODE, width / 24)
  const margin = largest + NAME_GAP + 2
  const circle = Math.min(180, 60 + 12 * tests.length, width / 2 - widest - margin, height / 2 - 3 * size - margin)
  const most = Math.max(...tests.map(({ studies }) => studies))
  const nodes = tests.map(({ name, studies }, index): Spot => {
    const angle = (2 * Math.PI * index) / tests.length
    const radius = sizedRadius(studies, most, Math.min(largest, (2.5 * circle) / tests.length))
    const tip = [name, counted(studies, 'study', 'studies')]
    return { x: circle * Math.sin(angle), y: circle * Math.cos(angle), radius, tip }
  })
  const labels = nodes.flatMap((node, index) => nameLabels(node, lines[index], size))
  const touch = (one: NameLabel, other: NameLabel): boolean =>
    one !== other && Math.abs(one.y - other.y) < size && one.left < other.right + 2 && other.left < one.right + 2
  const isClear =
    lines.every((own, at) => own.length <= 3 && own.join(' ') === texts[at]) &&
    !labels.some((one) => labels.some((other) => touch(one, other)))
  return { nodes, labels, isClear }
}

/** Where the names have no room, the tests are numbered, and named in a key. */
export function networkFigure(id: string, network: Network, width = FULL_WIDTH, pageHeight = PAGE_HEIGHT): Figure {
  const { tests, links } = network
  const lookOf = (palette: Palette, index: number): Look => ({ colour: seriesLook(palette, index).colour })
  const names = tests.map(({ name }) => name)
  const named = circleOf(network, names, width, pageHeight)
  const keyOf = (palette: Palette): KeyItem[] =>
    named.isClear ? [] : names.map((name, index) => ({ text: `${index + 1}: ${name}`, ...lookOf(palette, index) }))
  const below = keyRoom({ key: keyOf(paletteOf({})) }, width).height
  const numbers = tests.map((_, index) => String(index + 1))
  const { nodes, labels } = named.isClear ? named : circleOf(network, numbers, width, Math.max(pageHeight - below, 200))
  const paths = links.map(({ ends }) => ends.map((end) => ({ x: nodes[end].x, y: nodes[end].y })))
  const described = links.map(
    ({ ends: [first, second], studies }) =>
      `${tests[first].name} and ${tests[second].name}: ${counted(studies, 'study', 'studies')}`,
  )
  const counts = placeCounts(paths, nodes).flatMap((spot, index) =>
    spot ? { ...spot, tip: [described[index]], text: String(links[index].studies) } : [],
  )
  const thickest = Math.max(WIDEST_LINE, ...links.map(({ studies }) => studies))
  const heights = [...labels.map(({ y }) => y), ...nodes.flatMap(({ y, radius = 0 }) => [y - radius, y + radius])]
  const [bottom, top] = [Math.floor(Math.min(...heights)) - 8, Math.ceil(Math.max(...heights)) + 8]
  const unplaced = links.length - counts.length
  const about = {
    id,
    name: 'Network diagram',
    alt: `Network of the direct comparisons. ${described.join('; ')}.`,
    misfit:
      unplaced > 0 ? `There is no room for the number of studies on ${counted(unplaced, 'line', 'lines')}.` : undefined,
    width,
    height: top - bottom + below,
    atWidth: (...room: [number, number]) => networkFigure(id, network, ...room),
  }
  return plainFigure(about, (palette) => ({
    x: hiddenAxis(-width / 2, width / 2),
    y: hiddenAxis(bottom, top),
    padding: { left: 0, right: 0, top: 0, bottom: 0 },
    marks: [
      ...nodes.map((node, index) => dots([node], lookOf(palette, index), { outline: palette.ground })),
      dots(counts, { colour: palette.ground }, { radius: COUNT_RADIUS - 1 }),
      ...paths.map((path, index) =>
        line(path, faded(palette.muted, 0.6), { width: (WIDEST_LINE * links[index].studies) / thickest }),
      ),
    ],
    labels: [...labels, ...counts.map(({ x, y, text }): Label => ({ text, x, y, align: 'center' }))],
    key: keyOf(palette),
  }))
}
