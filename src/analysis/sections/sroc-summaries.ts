/** The layers of an SROC plot that show the summaries: points, curves and regions. */
import { percentWithLimits } from '../../document/format.ts'
import type { FigureStyle } from '../../document/plots/figure.ts'
import { area, DASHED, dots, DOTTED, line, type Spot } from '../../document/plots/marks.ts'
import type { Look, Palette } from '../../document/plots/palette.ts'
import type { RocLayer } from '../../document/plots/roc.ts'
import { ARMS } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { curvePoints } from '../../engine/measures/curve.ts'
import { outline } from '../../engine/measures/regions.ts'
import type { Curve, Region, RocPoint } from '../../engine/results.ts'
import type { Summary } from '../answer/answer.ts'
import { ARM_NAMES, confidence } from '../answer/names.ts'
import { fewestOf } from '../answer/result.ts'
import type { Run } from '../answer/run.ts'

export interface Series {
  /** Null if it is the only one. */
  name: string | null
  summary: Summary
  /** Points on its curve, if they take the summary point's place. */
  readings?: Summary[]
  isBayesian: boolean
  look: Look
}

export interface SummaryDrawing {
  run: Run
  series: Series[]
  palette: Palette
  style: FigureStyle
  keyColour: string
}

function toSpots(points: RocPoint[]): Spot[] {
  return points.map((point) => ({ x: point.specificity, y: point.sensitivity }))
}

export function curveSpots(curve: Curve | null): Spot[] {
  return curve ? toSpots(curvePoints(curve)) : []
}

function regionSpots(region: Region | null): Spot[] {
  return region ? toSpots(outline(region)) : []
}

export function summarySpots(name: string, summary: Summary): Spot[] {
  const { sensitivity, specificity, poorlyDetermined } = summary
  if (!sensitivity || !specificity) return []
  const values = ARMS.map((arm) => {
    const doubt = poorlyDetermined.includes(arm) ? ', poorly determined' : ''
    return `${ARM_NAMES[arm]} ${percentWithLimits(summary[arm])}${doubt}`
  })
  return [{ x: specificity.estimate, y: sensitivity.estimate, tip: [name, ...values] }]
}

/** Whether its regions from maximum likelihood would fill the plot. */
function hasHugeRegions({ isBayesian, summary }: Series): boolean {
  return !isBayesian && fewestOf(summary) < STUDIES_NEEDED.summary
}

function regionLayers({ run, series, keyColour }: SummaryDrawing, areHuge: boolean): RocLayer[] {
  const own = series.filter((each) => hasHugeRegions(each) === areHuge)
  const prefix = areHuge ? 'few-' : ''
  const suffix = areHuge ? ', under 5 studies' : ''
  const kinds = [...new Set(own.map(({ isBayesian }) => (isBayesian ? 'credible' : 'confidence')))].sort().join(' or ')
  const layer = (id: string, kind: string, dash: number[]): Omit<RocLayer, 'marks'> => {
    const label = `${confidence(run)} ${kind} region${suffix}`
    return {
      id: prefix + id,
      label,
      isOffByDefault: areHuge && !run.options.allregions,
      key: [{ text: label, colour: keyColour, dash }],
    }
  }
  return [
    {
      ...layer('confidence', kinds, DASHED),
      // Shading that covered most of the plot would hide the rest.
      marks: own.map(({ summary, look }) =>
        area(regionSpots(summary.region), look.colour, areHuge ? 0 : 0.1, { width: 1.2, dash: DASHED }),
      ),
    },
    {
      ...layer('prediction', 'prediction', DOTTED),
      marks: own.map(({ summary, look }) =>
        line(regionSpots(summary.predictionRegion), look.colour, { width: 1.2, dash: DOTTED }),
      ),
      note: "A prediction region shows where a new study's true accuracy is expected.",
    },
  ]
}

function curveLayer({ series, style, keyColour }: SummaryDrawing): RocLayer {
  const label = 'Summary curve'
  const curves = series.map((each) => ({ ...each, spots: curveSpots(each.summary.curve) }))
  // The shape of its summary point tells whose a curve is. Without that, or without colour, it bears its name.
  const isNamed = series.length > 1 && (style.greyscale || style.layers?.summary === false)
  return {
    id: 'curve',
    label,

    marks: curves.map(({ spots, look }) => line(spots, look.colour, { width: 2 })),
    tags: curves.flatMap(({ name, spots }) =>
      isNamed && name && spots.length > 0
        ? { ...spots.reduce((far, spot) => (spot.x < far.x ? spot : far)), text: name, radius: 1 }
        : [],
    ),
    key: [{ text: label, colour: keyColour, dash: [] }],
    note: 'Curves span the sensitivities and specificities observed.',
  }
}

/** The topmost first. */
export function summaryLayers(drawing: SummaryDrawing): RocLayer[] {
  const { series, palette, keyColour } = drawing
  const isPoor = series.length === 1 && series[0].summary.poorlyDetermined.length > 0
  const label = isPoor ? 'Summary point (poorly determined)' : 'Summary point'
  const points = series.map(({ name, summary, readings, look }) =>
    dots(readings ? [] : summarySpots(name === null ? 'Summary' : `Summary: ${name}`, summary), look, {
      radius: 6.5,
      outline: palette.ground,
    }),
  )
  const read = series.map(({ readings = [], look }) =>
    dots(
      readings.flatMap((reading) => summarySpots(reading.name, reading)),
      look,
      { radius: 5, outline: palette.ground },
    ),
  )
  const readLabel = 'Read from the curve'
  return [
    {
      id: 'summary',
      label,

      counts: ['summary point', 'summary points'],
      marks: points,
      key: [{ text: label, colour: keyColour }],
    },
    {
      id: 'readings',
      label: readLabel,
      counts: ['point of a curve', 'points of the curves'],
      marks: read,
      key: [{ text: readLabel, colour: keyColour }],
    },
    curveLayer(drawing),
    ...regionLayers(drawing, false),
    ...regionLayers(drawing, true),
  ]
}
