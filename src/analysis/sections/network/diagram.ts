/** The tests on a circle, with a line for each direct comparison. Lengths are in pixels from the centre. */
import { counted } from '../../../common/wording.ts'
import { hiddenAxis } from '../../../document/plots/axes.ts'
import type { Figure } from '../../../document/plots/figure.ts'
import { dots, line, sizedRadius, type Spot } from '../../../document/plots/marks.ts'
import { faded, seriesLook } from '../../../document/plots/palette.ts'
import { FONT_SIZE, FULL_WIDTH, plainFigure, type Label } from '../../../document/plots/plot.ts'
import { shorten } from '../../../document/plots/text-width.ts'
import { idOf } from '../../answer/names.ts'
import type { Group, Run } from '../../answer/run.ts'

export interface Network {
  tests: { name: string; studies: number }[]
  /** Only the pairs that some study compared. The ends are indexes into `tests`. */
  links: { ends: [number, number]; studies: number }[]
}

const LARGEST_NODE = 22
const WIDEST_LINE = 7
const COUNT_RADIUS = 8
const NAME_GAP = 6
const MARGIN = LARGEST_NODE + NAME_GAP + 2 * FONT_SIZE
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

/** Each count goes where it is clear of the other lines, so that it is plain whose it is; or else where it is clearest. */
function placeCounts(paths: Spot[][], nodes: Spot[]): Spot[] {
  const placed: Spot[] = []
  for (const path of paths) {
    const clearance = (spot: Spot): number =>
      Math.min(
        COUNT_RADIUS + WIDEST_LINE,
        ...paths.filter((other) => other !== path).map((other) => distanceToLine(spot, other)),
        ...[...placed, ...nodes].map((other) => distance(spot, other) - (other.radius ?? 2 * COUNT_RADIUS)),
      )
    const spots = PLACES.map((share) => between(path[0], path[1], share))
    const clearances = spots.map(clearance)
    placed.push(spots[clearances.indexOf(Math.max(...clearances))])
  }
  return placed
}

function nameLabel(node: Spot, text: string, circle: number): Label {
  const across = node.x / circle
  const isCentred = Math.abs(across) < 0.01
  const stretch = 1 + ((node.radius ?? 0) + NAME_GAP + (isCentred ? FONT_SIZE / 2 : 0)) / circle
  const x = node.x * stretch
  const room = isCentred ? circle : FULL_WIDTH / 2 - Math.abs(x) - NAME_GAP
  const align = isCentred ? 'center' : across > 0 ? 'left' : 'right'
  return { text: shorten(text, 0.9 * room, FONT_SIZE), x, y: node.y * stretch, align, bold: true }
}

export function networkDiagram(run: Run, group: Group, { tests, links }: Network): Figure {
  const circle = Math.min(180, 60 + 12 * tests.length)
  const most = Math.max(...tests.map(({ studies }) => studies))
  const nodes = tests.map(({ name, studies }, index): Spot => {
    const angle = (2 * Math.PI * index) / tests.length
    const radius = sizedRadius(studies, most, LARGEST_NODE)
    return {
      x: circle * Math.sin(angle),
      y: circle * Math.cos(angle),
      radius,
      tip: [name, counted(studies, 'study', 'studies')],
    }
  })
  const paths = links.map(({ ends }) => ends.map((end) => ({ x: nodes[end].x, y: nodes[end].y })))
  const described = links.map(
    ({ ends: [first, second], studies }) =>
      `${tests[first].name} and ${tests[second].name}: ${counted(studies, 'study', 'studies')}`,
  )
  const counts = placeCounts(paths, nodes).map((spot, index) => ({ ...spot, tip: [described[index]] }))
  const thickest = Math.max(WIDEST_LINE, ...links.map(({ studies }) => studies))
  const top = circle + MARGIN
  const bottom = Math.min(...nodes.map(({ y }) => y)) - MARGIN
  const about = {
    id: idOf(run, group, 'network-diagram'),
    name: 'Network diagram',
    alt: `Network of the direct comparisons. ${described.join('; ')}.`,
    width: FULL_WIDTH,
    height: Math.round(top - bottom),
  }
  return plainFigure(about, (palette) => ({
    x: hiddenAxis(-FULL_WIDTH / 2, FULL_WIDTH / 2),
    y: hiddenAxis(bottom, top),
    padding: { left: 0, right: 0, top: 0, bottom: 0 },
    marks: [
      ...nodes.map((node, index) =>
        dots([node], { colour: seriesLook(palette, index).colour }, { outline: palette.ground }),
      ),
      dots(counts, { colour: palette.ground }, { radius: COUNT_RADIUS }),
      ...paths.map((path, index) =>
        line(path, faded(palette.muted, 0.6), { width: (WIDEST_LINE * links[index].studies) / thickest }),
      ),
    ],
    labels: [
      ...nodes.map((node, index) => nameLabel(node, tests[index].name, circle)),
      ...counts.map(({ x, y }, index): Label => ({ text: String(links[index].studies), x, y, align: 'center' })),
    ],
  }))
}
