import { groupBy } from '../../common/group-by.ts'
import { counted } from '../../common/wording.ts'
import { illustration, POOR_MARK } from '../../document/blocks.ts'
import { percent, percentWithLimits } from '../../document/format.ts'
import { proportionAxis } from '../../document/plots/axes.ts'
import { type Figure, type FigureView, type Layer, shownLayers } from '../../document/plots/figure.ts'
import {
  area,
  DASHED,
  dots,
  DOTTED,
  line,
  lines,
  type Mark,
  sizedRadius,
  type Spot,
} from '../../document/plots/marks.ts'
import { faded, type Look, type Palette, paletteOf, seriesLook } from '../../document/plots/palette.ts'
import {
  chartDefinition,
  FULL_WIDTH,
  KEY_ROW,
  keyHeight,
  type KeyItem,
  keyWidth,
  type Plot,
} from '../../document/plots/plot.ts'
import type { Illustration } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { srocCurve } from '../../engine/measures/curve.ts'
import { confidenceRegion, predictionRegion } from '../../engine/measures/regions.ts'
import type { Level } from '../../engine/results.ts'
import { categories, isWhole, mainFit, participants } from '../group-facts.ts'
import { ARM_NAMES, confidence, idOf, levelName } from '../names.ts'
import type { AnalysedRow, Group, Run } from '../run.ts'

const WIDTH = 430
const PAPER_HEIGHTS = { most: 470, least: 290 }
/** More do not fit in one column beside the plot. */
const MOST_LEVELS_IN_KEY = 10
/** With fewer studies a confidence region can cover most of the plot, and its shading would hide the rest. */
const FEWEST_FOR_SHADING = 5
/** Beyond this many studies their symbols are smaller, so that the summary shows. */
const CROWDED = 40

/** A second analysis of the same data, drawn dashed. Studies in only one of the two are crossed. */
interface Overlay {
  label: string
  group: Group
}

interface Drawing {
  run: Run
  group: Group
  palette: Palette
  overlay?: Overlay
}

/** What one switch turns on and off. */
interface SrocLayer extends Layer {
  symbol: Omit<KeyItem, 'text' | 'colour'>
  marks: Mark[]
}

function toSpots(points: Record<'sensitivity' | 'specificity', number>[] | null): Spot[] {
  return (points ?? []).map((point) => ({ x: point.specificity, y: point.sensitivity }))
}

function studySpot(row: AnalysedRow): Spot {
  const diseased = row.tp + row.fn
  const healthy = row.fp + row.tn
  const y = row.tp / diseased
  const x = row.tn / healthy
  const tip = [
    row.level === null ? row.study : `${row.study} (${row.level})`,
    `Sensitivity ${percent(y)} (${row.tp} of ${diseased})`,
    `Specificity ${percent(x)} (${row.tn} of ${healthy})`,
  ]
  return { x, y, tip }
}

function pale({ colour }: Look): { opacity: number; outline: string } {
  return { opacity: 0.1, outline: faded(colour, 0.7) }
}

function studyMarks({ run, group, palette }: Drawing): Mark[] {
  const labels = categories(run, group)
  const rows = group.rows.filter(isWhole)
  const largest = rows.reduce((most, row) => Math.max(most, participants([row])), 0)
  const sized = (row: AnalysedRow): Spot => ({
    ...studySpot(row),
    radius: sizedRadius(participants([row]), largest, rows.length > CROWDED ? 7 : 9),
  })
  if (labels.length === 0) {
    const colour = group.covariate ? palette.muted : palette.series[0]
    return [dots(rows.map(sized), { colour }, pale({ colour }))]
  }
  return labels.map((label, index) =>
    dots(
      rows.filter((row) => row.level === label).map(sized),
      seriesLook(palette, index),
      pale(seriesLook(palette, index)),
    ),
  )
}

function pairMarks({ group, palette }: Drawing): Mark[] {
  const paths = [...groupBy(group.rows.filter(isWhole), (row) => row.study).values()]
    .filter((rows) => rows.length > 1)
    .map((rows) => rows.map(studySpot).map(({ x, y }) => ({ x, y })))
  return [lines(paths, faded(palette.muted, 0.7), { width: 0.8 })]
}

function summarySpots(name: string, level: Level): Spot[] {
  const { sensitivity, specificity } = level.summary
  if (!sensitivity || !specificity) return []
  const values = ARMS.map((arm) => {
    const doubt = level.poorlyDetermined.includes(arm) ? ', poorly determined' : ''
    return `${ARM_NAMES[arm]} ${percentWithLimits(level.summary[arm])}${doubt}`
  })
  return [{ x: specificity.estimate, y: sensitivity.estimate, tip: [name, ...values] }]
}

function curveOf(level: Level, run: Run, group: Group): Spot[] {
  const isCategory = categories(run, group).length > 0
  return toSpots(srocCurve(level, isCategory ? group.rows.filter((row) => row.level === level.label) : group.rows))
}

/** The layers that have anything to draw, the topmost first. */
function layersOf(drawing: Drawing): SrocLayer[] {
  const { run, group, palette } = drawing
  const alpha = run.options.cialpha
  const levels = mainFit(group)?.levels ?? []
  const each = (mark: (level: Level, look: Look) => Mark): Mark[] =>
    levels.map((level, index) => mark(level, seriesLook(palette, index)))
  const summaryName = (level: Level): string => (level.label === null ? 'Summary' : `Summary: ${levelName(run, level)}`)
  const isPoor = levels.length === 1 && levels[0].poorlyDetermined.length > 0
  const layers: SrocLayer[] = [
    {
      id: 'summary',
      label: isPoor ? 'Summary point (poorly determined)' : 'Summary point',
      symbol: {},
      marks: each((level, look) =>
        dots(summarySpots(summaryName(level), level), look, { radius: 6.5, outline: palette.ground }),
      ),
    },
    {
      id: 'curve',
      label: 'Summary curve',
      symbol: { dash: [] },
      marks: each((level, { colour }) => line(curveOf(level, run, group), colour, { width: 2 })),
    },
    {
      id: 'confidence',
      label: `${confidence(run)} confidence region`,
      symbol: { dash: DASHED },
      marks: each((level, { colour }) =>
        area(toSpots(confidenceRegion(level, alpha)), colour, level.region.studies < FEWEST_FOR_SHADING ? 0 : 0.1, {
          width: 1.2,
          dash: DASHED,
        }),
      ),
    },
    {
      id: 'prediction',
      label: `${confidence(run)} prediction region`,
      symbol: { dash: DOTTED },
      marks: each((level, { colour }) =>
        line(toSpots(predictionRegion(level, alpha)), colour, { width: 1.2, dash: DOTTED }),
      ),
    },
    { id: 'studies', label: 'Study', symbol: { opacity: 0.12 }, marks: studyMarks(drawing) },
    { id: 'pairs', label: 'Same study', symbol: { dash: [] }, marks: pairMarks(drawing) },
  ]
  return layers.filter((layer) => layer.marks.some((mark) => mark.data.length > 0))
}

function keyOf({ run, group, palette }: Drawing, layers: SrocLayer[]): KeyItem[] {
  const levels = mainFit(group)?.levels.filter((level) => level.label !== null) ?? []
  const names =
    levels.length > 0
      ? levels.map((level) => levelName(run, level) + (level.poorlyDetermined.length > 0 ? POOR_MARK : ''))
      : categories(run, group)
  const colour = names.length > 0 ? palette.text : palette.series[0]
  const remark = (text: string): KeyItem => ({ text, colour: palette.ground, opacity: 0, dash: [0, 100] })
  const named = names.length > MOST_LEVELS_IN_KEY ? MOST_LEVELS_IN_KEY - 1 : names.length
  const key: KeyItem[] = [
    ...names.slice(0, named).map((text, index) => ({ text, ...seriesLook(palette, index) })),
    ...(named < names.length ? [remark(`${names.length - named} more: see the forest plot`)] : []),
    ...layers.map(({ id, label, symbol }) => ({
      text: label,
      colour: id === 'pairs' ? faded(palette.muted, 0.7) : colour,
      ...symbol,
    })),
  ]
  if (levels.some((level) => level.poorlyDetermined.length > 0)) {
    key.push(remark(`${POOR_MARK}Poorly determined`))
  }
  return key
}

function overlayOf(
  { run, group, palette }: Drawing,
  overlay: Overlay,
  shown: string[],
): Pick<Required<Plot>, 'marks' | 'key'> {
  const levels = mainFit(overlay.group)?.levels ?? []
  const absentFrom = (other: Group, rows: AnalysedRow[]): AnalysedRow[] => {
    const present = new Set(other.rows.map((row) => `${row.row} ${row.test}`))
    return rows.filter((row) => isWhole(row) && !present.has(`${row.row} ${row.test}`))
  }
  const leftOut = [...absentFrom(overlay.group, group.rows), ...absentFrom(group, overlay.group.rows)]
  const cross: Look = { colour: palette.muted, shape: 'crossRot' }
  const hollow: Look = { colour: palette.text, shape: 'rectRot' }
  const points = levels.flatMap((level) => summarySpots([overlay.label, level.label ?? []].flat().join(': '), level))
  const isPoor = levels.some((level) => level.poorlyDetermined.length > 0)
  return {
    marks: [
      dots(shown.includes('summary') ? points : [], hollow, { radius: 5.5, opacity: 0 }),
      lines(shown.includes('curve') ? levels.map((level) => curveOf(level, run, overlay.group)) : [], palette.text, {
        width: 1.3,
        dash: [10, 4],
      }),
      dots(shown.includes('studies') ? leftOut.map(studySpot) : [], cross, { radius: 6 }),
    ],
    key: [
      { text: overlay.label + (isPoor ? ' (poorly determined)' : ''), ...hollow, opacity: 0 },
      ...(leftOut.length > 0 ? [{ text: 'Left out', ...cross }] : []),
    ],
  }
}

function srocPlot(drawing: Drawing, view: FigureView): Plot {
  const layers = shownLayers(layersOf(drawing), view)
  const shown = ['summary', 'curve', 'studies'].filter((id) => !view.hidden?.includes(id))
  const overlay = drawing.overlay ? overlayOf(drawing, drawing.overlay, shown) : { marks: [], key: [] }
  const chance = [0, 1].map((y) => ({ x: 1 - y, y }))
  return {
    x: { ...proportionAxis('Specificity'), reverse: true },
    y: proportionAxis('Sensitivity'),
    marks: [
      ...overlay.marks,
      ...layers.flatMap((layer) => layer.marks),
      line(chance, drawing.palette.grid, { width: 1 }),
    ],
    key: [...keyOf(drawing, layers), ...overlay.key],
  }
}

function describe(run: Run, group: Group): string {
  const points = (mainFit(group)?.levels ?? []).flatMap((level) =>
    summarySpots(level.label === null ? 'Summary point' : levelName(run, level), level).map(
      ({ tip = [] }) => ` ${tip[0]}: ${tip.slice(1).join('; ').toLowerCase()}.`,
    ),
  )
  return `Summary ROC plot of sensitivity against specificity in ${counted(group.studies, 'study', 'studies')}.${points.join('')}`
}

export function srocFigure(run: Run, group: Group, overlay?: Overlay): Figure {
  const drawing = (view: FigureView): Drawing => ({ run, group, palette: paletteOf(view), overlay })
  const layers = layersOf(drawing({}))
  const keys = keyOf(drawing({}), layers).map((item) => item.text)
  const figure: Figure = {
    id: idOf(run, group, 'sroc-plot'),
    name: 'SROC plot',
    alt: describe(run, group),
    width: WIDTH,
    height: WIDTH + keyHeight(keys, WIDTH - 16),
    layers: layers.map(({ id, label, isOffByDefault }) => ({ id, label, isOffByDefault })),
    define: (view = {}) => chartDefinition(srocPlot(drawing(view), view), paletteOf(view)),
  }

  // On paper the key stands beside the plot, which leaves the first page room for the warnings.
  const height = Math.min(PAPER_HEIGHTS.most, FULL_WIDTH - keyWidth(keys))
  const leastHeight = Math.max(PAPER_HEIGHTS.least, (keys.length + 2) * KEY_ROW)
  const define: Figure['define'] = (view = {}) =>
    chartDefinition({ ...srocPlot(drawing(view), view), keyPosition: 'right', padding: { right: 0 } }, paletteOf(view))
  return { ...figure, pages: [{ ...figure, width: height + keyWidth(keys), height, leastHeight, define }] }
}

export function srocIllustration(run: Run, group: Group): Illustration {
  const figure = srocFigure(run, group)
  const has = (id: string): boolean => figure.layers.some((layer) => layer.id === id)
  const levels = mainFit(group)?.levels ?? []
  const sentences = [
    levels.length > 0 ? 'Summary ROC plot.' : 'The studies in ROC space.',
    "The area of a study's symbol shows its size.",
    has('curve') && 'Curves span the sensitivities and specificities observed.',
    has('prediction') && "A prediction region shows where a new study's true accuracy is expected.",
    levels.some((level) => !level.hsroc) && 'There is no curve where its shape has no finite estimate.',
    levels.some((level) => level.region.studies < 3) && 'Regions need three studies.',
    has('confidence') &&
      levels.some((level) => level.region.studies === 3) &&
      'With three studies a region fills most of the plot.',
    !group.rows.every(isWhole) && 'A study that gives only sensitivity or only specificity is not drawn.',
  ]
  return illustration(sentences.filter(Boolean).join(' '), figure)
}
