/** The SROC plot of one group, or of all a run's groups together. */
import { counted, joined } from '../../common/wording.ts'
import { illustration, POOR_MARK } from '../../document/blocks.ts'
import type { Figure, FigureStyle } from '../../document/plots/figure.ts'
import { dots, lines } from '../../document/plots/marks.ts'
import { type Look, type Palette, seriesLook } from '../../document/plots/palette.ts'
import type { KeyItem } from '../../document/plots/plot.ts'
import { type RocContent, rocFigure, type RocLayer } from '../../document/plots/roc.ts'
import type { Illustration } from '../../document/types.ts'
import { countStudies } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import type { Summary } from '../answer/answer.ts'
import { idOf, levelName } from '../answer/names.ts'
import { fewestOf, isOnCurve, levelsOf, pooledSummaries, type Result, whyNotPooled } from '../answer/result.ts'
import { categories, isWhole } from '../answer/rows.ts'
import type { Group } from '../answer/run.ts'
import { basisNotes } from '../answer/wording.ts'
import { type AnalysedRow, rowKey } from '../selection/selected.ts'
import { colouringsOf, studyLayers, studySpot } from './sroc-studies.ts'
import { curveSpots, summaryLayers, summarySpots } from './sroc-summaries.ts'

/** More do not fit in one column beside the plot. */
const MOST_IN_KEY = 14
/** Beyond this many analyses in one plot, their curves and regions would hide each other. */
const MOST_WITH_LINES = 7

/** A second analysis of the same data, drawn dashed. Studies in only one of the two are crossed. */
interface Overlay {
  label: string
  result: Result
}

/** What has a colour and a shape of its own: a level, a group, or a level in a group. */
interface Member {
  name: string | null
  rows: AnalysedRow[]
  summary?: Summary
  readings?: Summary[]
  isBayesian: boolean
}

/** The values of a continuous covariate have no studies of their own. */
function membersOf({ run, group, answer }: Result): Member[] {
  const member = (name: string | null, rows: AnalysedRow[], summary?: Summary): Member => {
    const readings =
      summary && isOnCurve(summary) ? answer.summaries.filter(({ label }) => label === summary.label) : undefined
    return { name, rows, summary, readings, isBayesian: answer.inference === 'bayes' }
  }
  const labels = categories(run, group)
  const summaries = pooledSummaries(answer)
  if (labels.length > 0) {
    return labels.map((name) => {
      const rows = group.rows.filter((row) => row.level === name)
      return member(
        name,
        rows,
        summaries.find(({ label }) => label === name),
      )
    })
  }
  if (summaries[0]?.fixed === 'threshold')
    return summaries.toReversed().map((summary) => member(summary.name, [], summary))
  if (summaries[0]?.label == null) return [member(null, group.rows, summaries[0])]
  return levelsOf(answer).map((summary) => member(levelName(run, summary), [], summary))
}

function allMembers(results: Result[]): Member[] {
  if (results.length === 1) return membersOf(results[0])
  return results
    .filter(({ group }) => group.rows.length > 0)
    .flatMap((result) =>
      membersOf(result).map((member) => ({ ...member, name: [result.group.by, member.name ?? []].flat().join(': ') })),
    )
}

function isPoor({ summary }: Pick<Member, 'summary'>): boolean {
  return Boolean(summary?.poorlyDetermined.length)
}

function keyOf(members: Member[], palette: Palette): Omit<RocContent, 'layers'> {
  const remark = (text: string): KeyItem => ({ text, colour: palette.ground, opacity: 0, dash: [0, 100] })
  const named = members.flatMap((member, index) =>
    member.name === null
      ? []
      : { text: member.name + (isPoor(member) ? POOR_MARK : ''), ...seriesLook(palette, index) },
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

function contentOf(results: Result[], palette: Palette, style: FigureStyle): RocContent {
  const [{ run }] = results
  const members = allMembers(results)
  const looked = members.map((member, index) => ({ ...member, look: seriesLook(palette, index) }))
  const placed = new Set(members.flatMap(({ rows }) => rows))
  const all = results.flatMap(({ group }) => group.rows)
  const rest = all.filter((row) => !placed.has(row))
  const sets = [...looked, { rows: rest, look: { colour: palette.muted } }].filter(({ rows }) => rows.length > 0)
  const series = looked.flatMap(({ summary, ...member }) => (summary ? { ...member, summary } : []))
  const drawing = { run, palette, style, keyColour: members[0]?.name === null ? palette.series[0] : palette.text }
  const isCommon = results.length > 1
  // A model that words its own caption says what its curve spans.
  const isWorded = ({ id }: RocLayer): boolean => id === 'curve' && results.some(({ answer }) => answer.ownWords)
  const isClutter = ({ id }: RocLayer): boolean =>
    isCommon &&
    (id.endsWith('prediction') || (id !== 'summary' && id !== 'readings' && series.length > MOST_WITH_LINES))
  const summaries = summaryLayers({ ...drawing, series }).map((layer) => ({
    ...layer,
    isOffByDefault: layer.isOffByDefault || isClutter(layer),
    note: isWorded(layer) ? undefined : layer.note,
  }))
  return {
    layers: [...summaries, ...studyLayers({ ...drawing, rows: all, sets }, !isCommon)],
    ...keyOf(members, palette),
  }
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

function describe(results: Result[]): string {
  const points = allMembers(results)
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

function figureOf(results: Result[], id: string, overlay?: Overlay): Figure {
  return rocFigure({
    id,
    name: 'SROC plot',
    alt: describe(results),
    colourings: colouringsOf(
      results[0].run,
      results.flatMap(({ group }) => group.rows),
    ),
    content(palette, style) {
      const content = contentOf(results, palette, style)
      return overlay ? withOverlay(content, results[0].group, overlay, palette) : content
    },
  })
}

export function srocFigure(
  result: Result,
  overlay?: Overlay,
  id = idOf(result.run, result.group, 'sroc-plot'),
): Figure {
  return figureOf([result], id, overlay)
}

/** What holds whichever layers are on. */
function captionSentences(results: Result[], figure: Figure): string[] {
  const bayesian = results.filter(({ answer }) => answer.inference === 'bayes')
  const others = results.filter((result) => !bayesian.includes(result)).flatMap(({ answer }) => pooledSummaries(answer))
  const points = others.filter(({ fixed }) => fixed === null)
  const sentences = [
    ...new Set(results.flatMap(basisNotes)),
    bayesian.length > 0 &&
      (others.length > 0
        ? 'Where a fit is Bayesian, its points and regions are drawn.'
        : `The summaries are from the ${joined([...new Set(bayesian.map(({ answer }) => answer.modelName))], 'or')}.`),
    others.some(({ curve, fixed }) => !curve && fixed !== 'threshold') &&
      'There is no curve where its shape has no finite estimate, or where none of it lies among the studies.',
    points.some((each) => fewestOf(each) < STUDIES_NEEDED.interval) && 'Regions need three studies.',
    points.length > 0 &&
      figure.layers.some(({ id }) => id === 'few-confidence') &&
      'Regions from three or four studies fill most of the plot, and are drawn only on request.',
    !results.every(({ group }) => group.rows.every(isWhole)) &&
      'A study that gives only sensitivity or only specificity is not drawn.',
  ]
  return sentences.filter((sentence) => sentence !== false)
}

export function srocIllustration(result: Result): Illustration {
  const figure = srocFigure(result)
  const { ownWords } = result.answer
  const opening = ownWords?.plotCaption ?? (whyNotPooled(result) ? 'The studies in ROC space.' : 'Summary ROC plot.')
  return illustration([opening, ...captionSentences([result], figure)].join(' '), figure)
}

export function commonSroc(results: Result[]): Illustration {
  const figure = figureOf(results, 'overview-sroc-plot')
  const opening =
    'Summary ROC plot of all the analyses. They were fitted separately, so their differences have not been tested.'
  return illustration([opening, ...captionSentences(results, figure)].join(' '), figure)
}
