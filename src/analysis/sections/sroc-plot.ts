/** The SROC plot of one group, or of any analyses together. */
import { counted, joined } from '../../common/wording.ts'
import { illustration, POOR_MARK, prose, type Sentence } from '../../document/blocks.ts'
import { evenChunks } from '../../document/chunks.ts'
import type { Figure, FigureStyle, Range, Ranges } from '../../document/plots/figure.ts'
import { dots, lines } from '../../document/plots/marks.ts'
import { type Look, type Palette, seriesLook } from '../../document/plots/palette.ts'
import type { KeyItem } from '../../document/plots/plot.ts'
import { type RocContent, rocFigure, type RocLayer } from '../../document/plots/roc.ts'
import type { Illustration } from '../../document/types.ts'
import { ARMS, countStudies } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { idOf } from '../answer/names.ts'
import { fewestOf, isOnCurve, pooledSummaries, type Result, whyNotPooled } from '../answer/result.ts'
import { curveSpots, summarySpots } from '../answer/roc-spots.ts'
import { isWhole } from '../answer/rows.ts'
import type { Group } from '../answer/run.ts'
import { basisNotes } from '../answer/wording.ts'
import { type AnalysedRow, rowKey } from '../selection/selected.ts'
import { areMany, type Member, membersOf, membersOfAll, type NamedResult, numberedIfLong } from './sroc-members.ts'
import { colouringsOf, studyLayers, studySpot } from './sroc-studies.ts'
import { summaryLayers } from './sroc-summaries.ts'

/** More would leave the plot no room on its page. */
const MOST_IN_KEY = 36
/** More analyses than this are shared among several plots. */
const MOST_ANALYSES = 12

/** A second analysis of the same data, drawn dashed. Studies in only one of the two are crossed. */
interface Overlay {
  label: string
  result: Result
}

function isPoor({ summary }: Pick<Member, 'summary'>): boolean {
  return Boolean(summary?.poorlyDetermined.length)
}

function keyOf(members: Member[], palette: Palette, { layers = {} }: FigureStyle): Omit<RocContent, 'layers'> {
  const remark = (text: string): KeyItem => ({ text, colour: palette.ground, opacity: 0, dash: [0, 100] })
  // Many curves are drawn with no symbols.
  const areBare = areMany(members) && !layers.studies && !layers.readings
  const named = members.flatMap((member, index) =>
    member.name === null
      ? []
      : {
          text: (member.number ? `${member.number}: ` : '') + member.name + (isPoor(member) ? POOR_MARK : ''),
          ...seriesLook(palette, index),
          ...(areBare && member.readings && { dash: [] }),
        },
  )
  const shown = named.length > MOST_IN_KEY ? MOST_IN_KEY - 1 : named.length
  return {
    series: [
      ...named.slice(0, shown),
      ...(shown < named.length ? [remark(`${named.length - shown} more: see the forest plot`)] : []),
    ],
    remarks: named.length > 0 && members.some(isPoor) ? [remark(`${POOR_MARK}Poorly determined`)] : [],
  }
}

/** The rows that are drawn: each member's, and those that are nobody's. */
function drawnRows(results: Result[], members: Member[]): AnalysedRow[] {
  const placed = new Set(members.flatMap(({ rows }) => rows))
  const elsewhere = new Set(results.flatMap(membersOf).flatMap(({ rows }) => rows))
  return [...new Set(results.flatMap(({ group }) => group.rows))].filter(
    (row) => placed.has(row) || !elsewhere.has(row),
  )
}

/** The layers that are off until the author asks for them. */
function clutterOf(results: Result[], members: Member[]): string[] {
  const hasCurves = members.some(({ readings }) => readings)
  const hasPoints = members.some(({ summary, readings }) => summary && !readings)
  const predictions = ['prediction', 'few-prediction']
  if (areMany(members)) {
    const details = [...predictions, 'confidence', 'few-confidence', 'studies', 'pairs']
    return [...details, hasCurves ? 'readings' : 'curve', ...(hasPoints ? [] : ['summary-names', 'limits'])]
  }
  return [
    'summary-names',
    'limits',
    ...(results.length > 1 ? [...predictions, 'pairs'] : []),
    ...(hasCurves && hasPoints ? ['readings'] : []),
  ]
}

function contentOf(results: Result[], members: Member[], palette: Palette, style: FigureStyle): RocContent {
  const [{ run }] = results
  const looked = members.map((member, index) => ({ ...member, look: seriesLook(palette, index) }))
  const placed = new Set(members.flatMap(({ rows }) => rows))
  const all = drawnRows(results, members)
  const rest = all.filter((row) => !placed.has(row))
  const sets = [...looked, { rows: rest, look: { colour: palette.muted } }].filter(({ rows }) => rows.length > 0)
  const drawing = { run, palette, style, keyColour: members[0]?.name === null ? palette.series[0] : palette.text }
  // A model that words its own caption says what its curve spans.
  const isWorded = ({ id }: RocLayer): boolean => id === 'curve' && results.some(({ answer }) => answer.ownWords)
  const clutter = clutterOf(results, members)
  const layers = [...summaryLayers(drawing, looked), ...studyLayers({ ...drawing, rows: all, sets })]
  return {
    layers: layers.map((layer) => ({
      ...layer,
      isOffByDefault: layer.isOffByDefault || clutter.includes(layer.id),
      note: isWorded(layer) ? undefined : layer.note,
    })),
    ...keyOf(members, palette, style),
  }
}

/** Many summary points, with no studies about them, are given the part of the space that holds their intervals. */
function rangesOf(members: Member[], { layers = {} }: FigureStyle): Ranges {
  const widens = Object.entries(layers).some(
    ([id, isOn]) => isOn && !['summary', 'summary-names', 'limits', 'readings'].includes(id),
  )
  if (widens || !areMany(members) || members.some(({ summary }) => !summary)) return {}
  const [sensitivity, specificity] = ARMS.map((arm): Range => {
    const ends = members.flatMap(({ summary }) => [summary?.[arm]?.lower ?? 0, summary?.[arm]?.upper ?? 1])
    return [Math.min(0.9, Math.floor(10 * Math.min(...ends)) / 10), 1]
  })
  // A curve bears its name at its right end.
  return members.some(({ readings }) => readings) ? { sensitivity } : { sensitivity, specificity }
}

/** Each of its pieces goes on and off with the layer of its kind. */
function withOverlay(content: RocContent, group: Group, { label, result }: Overlay, palette: Palette): RocContent {
  const summaries = pooledSummaries(result.answer)
  const absentFrom = (other: Group, rows: AnalysedRow[]): AnalysedRow[] => {
    const present = new Set(other.rows.map(rowKey))
    return rows.filter((row) => isWhole(row) && !present.has(rowKey(row)))
  }
  const leftOut = [...absentFrom(result.group, group.rows), ...absentFrom(group, result.group.rows)]
  const cross: Look = { colour: palette.muted, shape: 'crossRot' }
  const hollow: Look = { colour: palette.text, shape: 'rectRot' }
  const dash = [10, 4]
  const points = summaries.flatMap((each) => summarySpots(each.where ? `${label}: ${each.name}` : label, each))
  const curves = summaries.map(({ curve }) => curveSpots(curve)).filter(({ length }) => length > 0)
  const doubt = summaries.some((summary) => isPoor({ summary })) ? ' (poorly determined)' : ''
  const added: Record<string, Pick<RocLayer, 'marks' | 'key'>> = {
    [summaries.some(isOnCurve) ? 'readings' : 'summary']: {
      marks: [dots(points, hollow, { radius: 5.5, opacity: 0 })],
      key: [{ text: label + doubt, ...hollow, opacity: 0 }],
    },
    curve: {
      marks: [lines(curves, palette.text, { width: 1.3, dash })],
      key: [{ text: `${label}: curve`, colour: palette.text, dash }],
    },
    studies: { marks: [dots(leftOut.map(studySpot), cross, { radius: 6 })], key: [{ text: 'Left out', ...cross }] },
  }
  const layers = content.layers.map((layer) => {
    const more = added[layer.id]
    const hasOwn = layer.marks.some(({ data }) => data.length > 0)
    return more?.marks[0].data.length
      ? { ...layer, marks: [...more.marks, ...layer.marks], key: [...(hasOwn ? layer.key : []), ...more.key] }
      : layer
  })
  return { ...content, layers }
}

function describe(results: Result[], members: Member[]): string {
  const points = members
    .flatMap(
      ({ name, summary, readings }) =>
        readings?.flatMap((reading) =>
          summarySpots(results.length > 1 ? `${name}: ${reading.name}` : reading.name, reading),
        ) ?? (summary ? summarySpots(name ?? 'Summary point', summary) : []),
    )
    .map(({ tip = [] }) => ` ${tip[0]}: ${tip.slice(1).join('; ').toLowerCase()}.`)
  const studies = countStudies(results.flatMap(({ group }) => group.rows))
  return `Summary ROC plot of sensitivity against specificity in ${counted(studies, 'study', 'studies')}.${points.join('')}`
}

function figureOf(results: Result[], members: Member[], id: string, overlay?: Overlay): Figure {
  const [{ run }] = results
  // A judgement is of a row of one data set.
  const isOneSource = results.every((each) => each.run.source === run.source)
  return rocFigure({
    id,
    name: 'SROC plot',
    alt: describe(results, members),
    colourings: isOneSource ? colouringsOf(run, drawnRows(results, members)) : [],
    ranges: (style) => rangesOf(members, style),
    content(palette, style) {
      const own = isOneSource ? style : { ...style, colouring: undefined }
      const content = contentOf(results, numberedIfLong(members), palette, own)
      return overlay ? withOverlay(content, results[0].group, overlay, palette) : content
    },
  })
}

export function srocFigure(result: Result, overlay?: Overlay, id?: string): Figure {
  return figureOf([result], membersOf(result), id ?? idOf(result.run, result.group, 'sroc-plot'), overlay)
}

/** What holds whichever layers are on. */
function captionSentences(results: Result[], figure: Figure): Sentence[] {
  const bayesian = results.filter(({ answer }) => answer.inference === 'bayes')
  const others = results.filter((result) => !bayesian.includes(result)).flatMap(({ answer }) => pooledSummaries(answer))
  const shows = (layer: string): boolean =>
    figure.layers.some(({ id, isOffByDefault }) => id === layer && !isOffByDefault)
  // Many summaries are drawn without curves and regions.
  const isFull = shows('studies')
  const points = others.filter(({ fixed }) => isFull && fixed === null)
  return [
    ...new Set(results.flatMap(basisNotes)),
    bayesian.length > 0 &&
      (others.length > 0
        ? 'Where a fit is Bayesian, its points and regions are drawn.'
        : `The summaries are from the ${joined([...new Set(bayesian.map(({ answer }) => answer.modelName))], 'or')}.`),
    (isFull || shows('curve')) &&
      others.some(({ curve, fixed }) => !curve && fixed !== 'threshold') &&
      'There is no curve where its shape has no finite estimate, or where none of it lies among the studies.',
    points.some((each) => fewestOf(each) < STUDIES_NEEDED.interval) && 'Regions need three studies.',
    points.length > 0 &&
      figure.layers.some(({ id }) => id === 'few-confidence') &&
      'Regions from three or four studies fill most of the plot, and are drawn only on request.',
    !results.every(({ group }) => group.rows.every(isWhole)) &&
      'A study that gives only sensitivity or only specificity is not drawn.',
  ]
}

export function srocIllustration(result: Result): Illustration {
  const figure = srocFigure(result)
  const { ownWords } = result.answer
  const opening = ownWords?.plotCaption ?? (whyNotPooled(result) ? 'The studies in ROC space.' : 'Summary ROC plot.')
  return illustration(prose([opening, ...captionSentences([result], figure)]), figure)
}

/** Any analyses on one plot, such as a curve through all thresholds with the point at the usual one. */
export function srocOfAnalyses(results: NamedResult[], id: string, opening = 'Summary ROC plot.'): Illustration {
  const figure = figureOf(results, membersOfAll(results), id)
  const apart = 'The analyses were fitted separately, so their differences have not been tested.'
  return illustration(prose([opening, results.length > 1 && apart, ...captionSentences(results, figure)]), figure)
}

/** All a run's groups: on one plot, or on several if they are many. */
export function commonSrocs(results: Result[]): Illustration[] {
  const named = results.map((result) => ({ ...result, name: result.group.by ?? '' }))
  const plots = evenChunks(named, MOST_ANALYSES)
  if (plots.length === 1) return [srocOfAnalyses(named, 'overview-sroc-plot', 'Summary ROC plot of all the analyses.')]
  return plots.map((own, index) => {
    const opening = `Summary ROC plot of the analyses: part ${index + 1} of ${plots.length}.`
    return srocOfAnalyses(own, `overview-sroc-plot-${index + 1}`, opening)
  })
}
