/** A run with what its author has added since. The window and every export start from this, so they cannot differ. */
import { matchAssessment, readQuality } from '../data/quality/quality.ts'
import type { StudyTable } from '../data/table.ts'
import type { FigureStyle } from '../document/plots/figure.ts'
import { consequencesAt } from '../engine/measures/consequences.ts'
import type { Fit } from '../engine/results.ts'
import { prevalenceQuartiles } from '../engine/summary/inference/further-measures.ts'
import type { AuthoredForRun, Presentation } from './authored.ts'
import type { Group, Run } from './run.ts'

export interface Presented extends Pick<Presentation, 'figures' | 'questions'> {
  /** For the columns that the analysis itself did not use. */
  table: StudyTable
}

/** What tells a group from the others, in any run of its analysis. */
export function groupName({ by, test }: Pick<Group, 'by' | 'test'>): string {
  return by ?? test ?? ''
}

/** A figure's id has its group's number, which another run may give to another group. */
export function styleKey(run: Run, figureId: string): string {
  const [, number, name] = /^group(\d+)-(.*)$/.exec(figureId) ?? []
  const group = run.groups[Number(number) - 1]
  return group ? `${name} of ${groupName(group)}` : figureId
}

export function styleOf(run: Run, figureId: string): FigureStyle | undefined {
  return run.presented?.figures?.[styleKey(run, figureId)]
}

export function questionKey(group: Group): string {
  return `question of ${groupName(group)}`
}

/** The run as it would be had it been given these prevalences, or none. They do not enter the fit. */
export function atPrevalences(run: Run, prevalences: number[]): Run {
  const groups = run.groups.map((group) => {
    const used = prevalences.length > 0 ? prevalences : prevalenceQuartiles(group.rows)
    const recomputed = (fit: Fit | null): Fit | null =>
      fit && {
        ...fit,
        levels: fit.levels.map((level) => ({
          ...level,
          consequences: used.flatMap((each) => consequencesAt(level, each) ?? []),
        })),
      }
    return { ...group, basic: recomputed(group.basic), covariate: recomputed(group.covariate) }
  })
  return { ...run, options: { ...run.options, prevalence: prevalences.length > 0 ? prevalences : null }, groups }
}

export function present({
  run,
  table,
  authored = {},
}: {
  run: Run
  table: StudyTable
  authored?: AuthoredForRun
}): Run {
  const { prevalences, figures, questions } = authored.analysis ?? {}
  // A run from before judgements were read still has their columns.
  const read = run.quality ?? readQuality(table).quality
  const quality = authored.dataSet ? matchAssessment(authored.dataSet, table.records, read) : read
  const shown: Run = {
    ...run,
    options: { ...run.options, paper: authored.review?.paper ?? run.options.paper },
    quality: quality ?? undefined,
    presented: { figures, questions, table },
  }
  return prevalences ? atPrevalences(shown, prevalences) : shown
}
