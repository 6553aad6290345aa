import { groupBy } from '../../common/group-by.ts'
import { counted } from '../../common/wording.ts'
import { illustration, POOR_MARK } from '../../document/blocks.ts'
import { percent, percentWithLimits } from '../../document/format.ts'
import { proportionAxis } from '../../document/plots/axes.ts'
import { shownLayers, type Figure, type FigureView, type Layer } from '../../document/plots/figure.ts'
import {
  area,
  DASHED,
  dots,
  DOTTED,
  line,
  lines,
  sizedRadius,
  type Mark,
  type Spot,
} from '../../document/plots/marks.ts'
import { faded, paletteOf, seriesLook, type Look, type Palette } from '../../document/plots/palette.ts'
import {
  chartDefinition,
  FULL_WIDTH,
  KEY_ROW,
  keyHeight,
  keyWidth,
  type KeyItem,
  type Plot,
} from '../../document/plots/plot.ts'
import type { Illustration } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { categories, extrasOf, fewestStudies, isWhole, participants } from '../group-facts.ts'
import { adjustedNotes, headline, whereOf, type Result, type Summary } from '../lead.ts'
import { ARM_NAMES, confidence, idOf } from '../names.ts'
import { rowKey, type AnalysedRow, type Group } from '../run.ts'

const WIDTH = 430
const PAPER_HEIGHTS = { most: 470, least: 290 }
/** More do not fit in one column beside the plot. */
const MOST_LEVELS_IN_KEY = 10
/** Beyond this many studies their symbols are smaller, so that the summary shows. */
const CROWDED = 40

/** A second analysis of the same data, drawn dashed. Studies in only one of the two are crossed. */
interface Overlay {
  label: string
  result: Result
}

interface Drawing extends Result {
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
    ...extrasOf(row),
    `Sensitivity ${percent(y)} (${row.tp} of ${diseased})`,
    `Specificity ${percent(x)} (${row.tn} of ${healthy})`,
  ]
  return { x, y, tip }
}

function pale({ colour }: Look): { opacity: number; outline: string } {
  return { opacity: 0.1, outline: faded(colour, 0.7) }
}

function studyMarks({ run, group, lead, palette }: Drawing): Mark[] {
  const labels = categories(run, group)
  const rows = group.rows.filter(isWhole)
  const largest = rows.reduce((most, row) => Math.max(most, participants([row])), 0)
  const sized = (row: AnalysedRow): Spot => ({
    ...studySpot(row),
    radius: sizedRadius(participants([row]), largest, rows.length > CROWDED ? 7 : 9),
  })
  if (labels.length === 0) {
    const colour = group.covariate || lead.sample ? palette.muted : palette.series[0]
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

function summarySpots(name: string, level: Summary): Spot[] {
  const { sensitivity, specificity } = level.summary
  if (!sensitivity || !specificity) return []
  const values = ARMS.map((arm) => {
    const doubt = level.poorlyDetermined.includes(arm) ? ', poorly determined' : ''
    return `${ARM_NAMES[arm]} ${percentWithLimits(level.summary[arm])}${doubt}`
  })
  return [{ x: specificity.estimate, y: sensitivity.estimate, tip: [name, ...values] }]
}

/** Whether its regions from maximum likelihood would fill the plot. */
function hasHugeRegions({ lead }: Result, { rows }: Summary): boolean {
  return lead.limits !== 'bayes' && fewestStudies(rows) < STUDIES_NEEDED.summary
}

function regionLayers(drawing: Drawing, areHuge: boolean): SrocLayer[] {
  const { run, lead, palette } = drawing
  const each = (mark: (summary: Summary, colour: string) => Mark): Mark[] =>
    lead.summaries.flatMap((summary, index) =>
      hasHugeRegions(drawing, summary) === areHuge ? mark(summary, seriesLook(palette, index).colour) : [],
    )
  const [prefix, suffix] = areHuge ? ['few-', ', under 5 studies'] : ['', '']
  const isOffByDefault = (areHuge && !run.options.allregions) || lead.readings !== undefined
  return [
    {
      id: `${prefix}confidence`,
      label: `${confidence(run)} ${lead.limits === 'bayes' ? 'credible' : 'confidence'} region${suffix}`,
      isOffByDefault,
      symbol: { dash: DASHED },
      // Shading that covered most of the plot would hide the rest.
      marks: each((summary, colour) =>
        area(toSpots(summary.region()), colour, areHuge ? 0 : 0.1, { width: 1.2, dash: DASHED }),
      ),
    },
    {
      id: `${prefix}prediction`,
      label: `${confidence(run)} prediction region${suffix}`,
      isOffByDefault,
      symbol: { dash: DOTTED },
      marks: each((summary, colour) => line(toSpots(summary.predictionRegion()), colour, { width: 1.2, dash: DOTTED })),
    },
  ]
}

/** The layers that have anything to draw, the topmost first. */
function layersOf(drawing: Drawing): SrocLayer[] {
  const { lead, palette } = drawing
  const each = (mark: (summary: Summary, look: Look) => Mark): Mark[] =>
    lead.summaries.map((summary, index) => mark(summary, seriesLook(palette, index)))
  const summaryName = ({ label, name }: Summary): string => (label === null ? 'Summary' : `Summary: ${name}`)
  const isPoor = lead.summaries.length === 1 && lead.summaries[0].poorlyDetermined.length > 0
  const isBayesian = lead.limits === 'bayes'
  const layers: SrocLayer[] = [
    {
      id: 'summary',
      label: isPoor ? 'Summary point (poorly determined)' : 'Summary point',
      isOffByDefault: lead.readings !== undefined,
      symbol: {},
      marks: each((summary, look) =>
        dots(summarySpots(summaryName(summary), summary), look, { radius: 6.5, outline: palette.ground }),
      ),
    },
    {
      id: 'readings',
      label: 'Read from the curve',
      symbol: {},
      marks: each(({ label }, look) => {
        const readings = lead.readings?.filter((reading) => reading.label === label) ?? []
        return dots(
          readings.flatMap((reading) => summarySpots(reading.name, reading)),
          look,
          { radius: 5, outline: palette.ground },
        )
      }),
    },
    {
      id: 'curve',
      label: isBayesian ? 'Maximum likelihood curve' : 'Summary curve',
      isOffByDefault: isBayesian,
      symbol: { dash: [] },
      marks: each((summary, { colour }) => line(toSpots(summary.curve()), colour, { width: 2 })),
    },
    ...regionLayers(drawing, false),
    ...regionLayers(drawing, true),
    { id: 'studies', label: 'Study', symbol: { opacity: 0.12 }, marks: studyMarks(drawing) },
    { id: 'pairs', label: 'Same study', symbol: { dash: [] }, marks: pairMarks(drawing) },
  ]
  return layers.filter((layer) => layer.marks.some((mark) => mark.data.length > 0))
}

function keyOf({ run, group, lead, palette }: Drawing, layers: SrocLayer[]): KeyItem[] {
  const levels = lead.summaries.filter((level) => level.label !== null)
  const names =
    levels.length > 0
      ? levels.map((level) => level.name + (level.poorlyDetermined.length > 0 ? POOR_MARK : ''))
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
  { group, palette }: Drawing,
  overlay: Overlay,
  shown: string[],
): Pick<Required<Plot>, 'marks' | 'key'> {
  const levels = overlay.result.lead.summaries
  const absentFrom = (other: Group, rows: AnalysedRow[]): AnalysedRow[] => {
    const present = new Set(other.rows.map(rowKey))
    return rows.filter((row) => isWhole(row) && !present.has(rowKey(row)))
  }
  const leftOut = [...absentFrom(overlay.result.group, group.rows), ...absentFrom(group, overlay.result.group.rows)]
  const cross: Look = { colour: palette.muted, shape: 'crossRot' }
  const hollow: Look = { colour: palette.text, shape: 'rectRot' }
  const points = levels.flatMap((level) => summarySpots([overlay.label, level.label ?? []].flat().join(': '), level))
  const isPoor = levels.some((level) => level.poorlyDetermined.length > 0)
  return {
    marks: [
      dots(shown.includes('summary') ? points : [], hollow, { radius: 5.5, opacity: 0 }),
      lines(shown.includes('curve') ? levels.map((level) => toSpots(level.curve())) : [], palette.text, {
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

function describe({ group, lead }: Result): string {
  const points = headline(lead).flatMap((level) =>
    summarySpots(whereOf(level) ? level.name : 'Summary point', level).map(
      ({ tip = [] }) => ` ${tip[0]}: ${tip.slice(1).join('; ').toLowerCase()}.`,
    ),
  )
  return `Summary ROC plot of sensitivity against specificity in ${counted(group.studies, 'study', 'studies')}.${points.join('')}`
}

export function srocFigure(result: Result, overlay?: Overlay): Figure {
  const { run, group } = result
  const drawing = (view: FigureView): Drawing => ({ ...result, palette: paletteOf(view), overlay })
  const layers = layersOf(drawing({}))
  const keys = keyOf(drawing({}), shownLayers(layers)).map((item) => item.text)
  const figure: Figure = {
    id: idOf(run, group, 'sroc-plot'),
    name: 'SROC plot',
    alt: describe(result),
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

export function srocIllustration(result: Result): Illustration {
  const { group, lead } = result
  const figure = srocFigure(result)
  const shown = shownLayers(figure.layers)
  const has = (id: string): boolean => shown.some((layer) => layer.id === id)
  const isBayesian = lead.limits === 'bayes'
  const sentences = [
    lead.summaries.length > 0 ? 'Summary ROC plot.' : 'The studies in ROC space.',
    "The area of a study's symbol shows its size.",
    ...adjustedNotes(result),
    isBayesian && 'Summary points and regions are from the Bayesian fit.',
    has('curve') && 'Curves span the sensitivities and specificities observed.',
    (has('prediction') || has('few-prediction')) &&
      "A prediction region shows where a new study's true accuracy is expected.",
    !isBayesian &&
      lead.summaries.some((summary) => !summary.curve()) &&
      'There is no curve where its shape has no finite estimate, or where none of it lies among the studies.',
    !isBayesian &&
      !lead.readings &&
      lead.summaries.some(({ rows }) => fewestStudies(rows) < STUDIES_NEEDED.interval) &&
      'Regions need three studies.',
    !lead.readings &&
      figure.layers.some(({ id }) => id === 'few-confidence') &&
      'Regions from three or four studies fill most of the plot, and are drawn only on request.',
    !group.rows.every(isWhole) && 'A study that gives only sensitivity or only specificity is not drawn.',
  ]
  return illustration(lead.wording?.srocCaption ?? sentences.filter(Boolean).join(' '), figure)
}
