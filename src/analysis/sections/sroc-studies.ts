/** The layers of an SROC plot that show the studies themselves. */
import { groupBy } from '../../common/group-by.ts'
import { domainLabel, type Judgement, judgementName } from '../../data/quality/tools.ts'
import { percent } from '../../document/format.ts'
import { judgementLook, SHOWN_JUDGEMENTS } from '../../document/plots/judgements.ts'
import { cross, dots, lines, type Mark, sizedRadius, type Spot } from '../../document/plots/marks.ts'
import { faded, type Look } from '../../document/plots/palette.ts'
import type { RocLayer } from '../../document/plots/roc.ts'
import { extrasOf, isWhole, observed } from '../answer/rows.ts'
import { qualityOf } from '../answer/judgements.ts'
import { confidence } from '../answer/names.ts'
import { totalOf } from '../selection/people.ts'
import type { AnalysedRow } from '../selection/selected.ts'
import type { Run } from '../answer/run.ts'
import type { Drawing } from './sroc-members.ts'

/** Beyond this many studies their symbols are smaller and fainter, so that the summary shows. */
const CROWDED = 30
/** A judgement must be legible in the smallest study, and the largest, being solid, must not pass for a summary. */
const JUDGED_RADIUS = { least: 2, share: 0.36 }

/** Studies that are drawn alike. */
interface StudySet {
  rows: AnalysedRow[]
  look: Look
}

interface StudyDrawing extends Drawing {
  /** In the run's order. Each is in one of the sets. */
  rows: AnalysedRow[]
  sets: StudySet[]
}

export function studySpot(row: AnalysedRow): Spot {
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

export function colouringsOf(run: Run, rows: AnalysedRow[]): string[] {
  return qualityOf(run.quality, rows)?.domains.map(domainLabel) ?? []
}

type Sized = (row: AnalysedRow) => Required<Pick<Spot, 'radius'>> & Spot

/** Where shapes already tell levels or tests apart, a judgement has only its colour and lightness. */
function judgedStudies(
  { run, rows, sets, palette, style }: StudyDrawing,
  sized: Sized,
): Pick<RocLayer, 'marks' | 'key' | 'note'> | null {
  const quality = qualityOf(run.quality, rows)
  const domain = quality?.domains.findIndex((each) => domainLabel(each) === style.colouring) ?? -1
  if (!quality || domain < 0) return null
  const judgements = new Map(rows.map((row, index) => [row, quality.rows[index].judgements[domain]]))
  const present = SHOWN_JUDGEMENTS.filter((each) => [...judgements.values()].includes(each))
  const markOf = (set: StudySet, judgement: Judgement): Mark => {
    const look = judgementLook(palette, judgement)
    const spots = set.rows
      .filter((row) => judgements.get(row) === judgement)
      .map(sized)
      .map((spot) => ({
        ...spot,
        radius: JUDGED_RADIUS.least + JUDGED_RADIUS.share * spot.radius,
        tip: [...(spot.tip ?? []), judgementName(judgement, quality.tool)],
      }))
    return dots(spots, sets.length > 1 ? { ...set.look, colour: look.colour } : look, {
      opacity: 0.9,
      outline: palette.text,
    })
  }
  const noun = quality.domains[domain].kind === 'applicability' ? 'concern' : 'risk'
  return {
    marks: sets.flatMap((set) => present.map((judgement) => markOf(set, judgement))),
    key: present.map((judgement) => ({
      text: judgementName(judgement, quality.tool).replace(/^(Low|Unclear|High)$/, `$1 ${noun}`),
      ...judgementLook(palette, judgement),
      outline: palette.text,
      ...(sets.length > 1 && { shape: 'circle' as const }),
    })),
    note: `Studies are marked by the authors' judgement of "${style.colouring}", and a larger symbol is a larger study.`,
  }
}

function intervalMarks({ run, sets }: StudyDrawing): Mark[] {
  return sets.map(({ rows, look }) => {
    const crosses = rows.flatMap((row) => {
      const { sensitivity, specificity } = observed(run, row)
      return cross(studySpot(row), specificity, sensitivity)
    })
    return lines(crosses, faded(look.colour, 0.5), { width: 0.7 })
  })
}

export function studyLayers(given: StudyDrawing): RocLayer[] {
  const drawing = {
    ...given,
    rows: given.rows.filter(isWhole),
    sets: given.sets.map((set) => ({ ...set, rows: set.rows.filter(isWhole) })),
  }
  const { run, rows, sets, palette, keyColour } = drawing
  const largest = rows.reduce((most, row) => Math.max(most, totalOf(row)), 0)
  const thinning = Math.max(0.4, Math.min(1, Math.sqrt(CROWDED / sets.flatMap((set) => set.rows).length)))
  const sized: Sized = (row) => ({
    ...studySpot(row),
    radius: sizedRadius(totalOf(row), largest, 9 * thinning),
  })
  const pairs = [...groupBy(rows, (row) => row.study).values()]
    .filter((own) => own.length > 1)
    .map((own) => own.map(studySpot).map(({ x, y }) => ({ x, y })))
  const pairColour = faded(palette.muted, 0.7)
  return [
    {
      id: 'studies',
      label: 'Study',
      counts: ["study's result", "studies' results"],
      marks: sets.map(({ rows: own, look }) =>
        dots(own.map(sized), look, { opacity: 0.1 * thinning, outline: faded(look.colour, 0.7 * thinning) }),
      ),
      key: [{ text: 'Study', colour: keyColour, opacity: 0.12 }],
      note: "The area of a study's symbol shows its size.",
      ...judgedStudies(drawing, sized),
    },
    {
      id: 'names',
      label: 'Study names',
      isOffByDefault: true,
      marks: [],
      key: [],
      tags: rows.map((row) => ({ ...sized(row), text: row.study })),
    },
    {
      id: 'intervals',
      label: 'Study intervals',
      isOffByDefault: true,
      marks: intervalMarks(drawing),
      key: [],
      note: `Crosses span each study's exact ${confidence(run)} confidence intervals.`,
    },
    {
      id: 'pairs',
      label: 'Same study',
      marks: [lines(pairs, pairColour, { width: 0.8 })],
      key: [{ text: 'Same study', colour: pairColour, dash: [] }],
    },
  ]
}
