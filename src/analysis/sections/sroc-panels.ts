/** A small SROC plot for each of many tests, which in one plot would hide each other. */
import { counted } from '../../common/wording.ts'
import { illustration, markNotes } from '../../document/blocks.ts'
import { shownLayers } from '../../document/plots/figure.ts'
import { type Palette, paletteOf, seriesLook } from '../../document/plots/palette.ts'
import type { RocLayer } from '../../document/plots/roc.ts'
import { rocPanels } from '../../document/plots/roc-panels.ts'
import type { Illustration } from '../../document/types.ts'
import { countStudies } from '../../engine/arms.ts'
import { idOf, poorMark } from '../answer/names.ts'
import type { Result } from '../answer/result.ts'
import { basisNotes } from '../answer/wording.ts'
import { areMany, membersOf } from './sroc-members.ts'
import { studyLayers } from './sroc-studies.ts'
import { summaryLayers } from './sroc-summaries.ts'

const SHOWN = ['summary', 'readings', 'confidence', 'few-confidence', 'studies']

/** None, if the levels are few enough to share a plot. */
export function srocPanels(result: Result): Illustration[] {
  const { run, group, answer } = result
  const members = membersOf(result)
  if (!areMany(members)) return []
  const shown = answer.model === 'hsroc' ? [...SHOWN, 'curve'] : SHOWN
  // Every panel sizes its studies against the largest of all.
  const layersOf = (palette: Palette, wanted: (index: number) => boolean): RocLayer[] => {
    const sets = members.flatMap((member, index) =>
      wanted(index) ? { ...member, look: seriesLook(palette, index) } : [],
    )
    const drawing = { run, palette, style: {}, keyColour: palette.text }
    return shownLayers([
      ...summaryLayers(drawing, sets),
      ...studyLayers({ ...drawing, rows: group.rows, sets }),
    ]).filter(({ id, marks }) => shown.includes(id) && marks.some(({ data }) => data.length > 0))
  }
  const marks = members.map(({ summary }) => (summary ? poorMark(summary) : ''))
  const figure = rocPanels({
    id: idOf(run, group, 'sroc-panels'),
    name: 'SROC plots side by side',
    alt: `A summary ROC plot for each of ${counted(members.length, 'level', 'levels')} of ${run.columns.covariate}.`,
    panels: members.map(({ name, rows }, own) => ({
      title: `${name}${marks[own]} (${countStudies(rows)})`,
      marks: (palette) => layersOf(palette, (index) => index === own).flatMap((layer) => layer.marks),
    })),
    key: (palette) => layersOf(palette, () => true).flatMap(({ key }) => key),
  })
  const caption = [
    `Summary ROC plots by ${run.columns.covariate}, all from one model. The number of studies follows each name.`,
    ...layersOf(paletteOf({}), () => true).flatMap(({ note }) => note ?? []),
    ...basisNotes(result),
    ...markNotes(marks),
  ]
  return [illustration(caption.join(' '), figure)]
}
