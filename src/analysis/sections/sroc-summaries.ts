/** The layers of an SROC plot that show the summaries: points, curves and regions. */
import { joined } from '../../common/wording.ts'
import { area, cross, DASHED, dots, DOTTED, line, lines, type Spot } from '../../document/plots/marks.ts'
import { faded, type Look } from '../../document/plots/palette.ts'
import type { RocLayer } from '../../document/plots/roc.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import type { Summary } from '../answer/answer.ts'
import { fewestOf } from '../answer/result.ts'
import { curveSpots, regionSpots, summarySpots } from '../answer/roc-spots.ts'
import { areMany, type Drawing, type Member } from './sroc-members.ts'

const POINT_RADIUS = 5.5

type Series = Member & { summary: Summary; look: Look }
type SummaryDrawing = Drawing & { series: Series[] }

/** Whether its regions from maximum likelihood would fill the plot. */
function hasHugeRegions({ isBayesian, summary }: Series): boolean {
  return !isBayesian && fewestOf(summary) < STUDIES_NEEDED.summary
}

/** "95% confidence", or "95% confidence or credible". */
function limitsOf(series: Series[]): string {
  const each = (word: (one: Series) => string): string => joined([...new Set(series.map(word))].sort(), 'or')
  return `${each(({ confidence }) => confidence)} ${each(({ isBayesian }) => (isBayesian ? 'credible' : 'confidence'))}`
}

function regionLayers({ run, series, keyColour }: SummaryDrawing, areHuge: boolean): RocLayer[] {
  const own = series.filter((each) => hasHugeRegions(each) === areHuge)
  const prefix = areHuge ? 'few-' : ''
  const suffix = areHuge ? ', under 5 studies' : ''
  const layer = (id: string, kind: string, dash: number[]): Omit<RocLayer, 'marks'> => {
    const label = `${kind} region${suffix}`
    return {
      id: prefix + id,
      label,
      isOffByDefault: areHuge && !run.options.allregions,
      key: [{ text: label, colour: keyColour, dash }],
    }
  }
  return [
    {
      ...layer('confidence', limitsOf(own), DASHED),
      isRegion: true,
      // Shading that covered most of the plot would hide the rest.
      marks: own.map(({ summary, look }) =>
        area(regionSpots(summary.region), look.colour, areHuge ? 0 : 0.1, { width: 1.2, dash: DASHED }),
      ),
    },
    {
      ...layer('prediction', limitsOf(own).replace(/ c.*/, ' prediction'), DOTTED),
      marks: own.map(({ summary, look }) =>
        line(regionSpots(summary.predictionRegion), look.colour, { width: 1.2, dash: DOTTED }),
      ),
      note: "A prediction region shows where a new study's true accuracy is expected.",
    },
  ]
}

function curveLayer({ series, style, keyColour }: SummaryDrawing): RocLayer {
  const label = 'Summary curve'
  // Beside an analysis of curves, one of points shows its point alone.
  const curved = series.some(({ readings }) => readings) ? series.filter(({ readings }) => readings) : series
  const curves = curved.map((each) => ({ ...each, spots: curveSpots(each.summary.curve) }))
  // The shape of its summary point tells whose a curve is. Without that, or without colour, it bears its name.
  const isNamed = series.length > 1 && (style.greyscale || style.layers?.summary === false || areMany(series))
  return {
    id: 'curve',
    label,
    marks: curves.map(({ spots, look }) => line(spots, look.colour, { width: 2 })),
    tags: curves.flatMap(({ name, number, spots, look }) =>
      isNamed && name && spots.length > 0
        ? {
            ...spots.reduce((far, spot) => (spot.x < far.x ? spot : far)),
            text: String(number ?? name),
            radius: 1,
            colour: look.colour,
          }
        : [],
    ),
    key: [{ text: label, colour: keyColour, dash: [] }],
    note: 'Curves span the sensitivities and specificities observed.',
  }
}

/** What tells many summaries apart, and gives their precision, where regions would hide each other. */
function sparingLayers({ series, keyColour }: SummaryDrawing): RocLayer[] {
  if (series.length < 2) return []
  const label = `${limitsOf(series)} intervals`
  const crossOf = (summary: Summary): Spot[][] =>
    summarySpots('', summary).flatMap((spot) => cross(spot, summary.specificity, summary.sensitivity))
  return [
    {
      id: 'summary-names',
      label: 'Names of the summaries',
      marks: [],
      key: [],
      tags: series.flatMap(({ name, number, summary, look }) =>
        summarySpots('', summary).map((spot) => ({
          ...spot,
          text: String(number ?? name),
          radius: POINT_RADIUS + 1,
          colour: look.colour,
          isCrossed: true,
        })),
      ),
    },
    {
      id: 'limits',
      label,
      marks: series.map(({ summary, readings = [summary], look }) =>
        lines(readings.flatMap(crossOf), faded(look.colour, 0.55), { width: 0.9 }),
      ),
      key: [{ text: label, colour: keyColour, shape: 'cross' }],
    },
  ]
}

/** The topmost first. */
export function summaryLayers(given: Drawing, members: (Member & { look: Look })[]): RocLayer[] {
  const series = members.flatMap(({ summary, ...member }) => (summary ? { ...member, summary } : []))
  const drawing = { ...given, series }
  const { palette, keyColour } = drawing
  const isPoor = series.length === 1 && series[0].summary.poorlyDetermined.length > 0
  const label = isPoor ? 'Summary point (poorly determined)' : 'Summary point'
  const points = ({ name, summary, readings }: Series): Spot[] => {
    const spots = readings ? [] : summarySpots(name === null ? 'Summary' : `Summary: ${name}`, summary)
    return spots.map((spot) => ({ ...spot, region: regionSpots(summary.region) }))
  }
  const read = ({ readings = [] }: Series): Spot[] => readings.flatMap((each) => summarySpots(each.name, each))
  const layer = (id: string, text: string, spotsOf: typeof read, radius: number): RocLayer => ({
    id,
    label: text,
    marks: series.map((each) => dots(spotsOf(each), each.look, { radius, outline: palette.ground })),
    key: [{ text, colour: keyColour }],
  })
  return [
    { ...layer('summary', label, points, POINT_RADIUS), counts: ['summary point', 'summary points'] },
    { ...layer('readings', 'Read from the curve', read, 5), counts: ['point of a curve', 'points of the curves'] },
    ...sparingLayers(drawing),
    curveLayer(drawing),
    ...regionLayers(drawing, false),
    ...regionLayers(drawing, true),
  ]
}
