/** A run with what its author has added since. The window and every export start from this, so they cannot differ. */
import { readQuality } from '../../data/quality/quality.ts'
import type { StudyTable } from '../../data/table.ts'
import { styled } from '../../document/plots/style.ts'
import type { Block } from '../../document/types.ts'
import type { AuthoredForRun } from './author-input.ts'
import { enteredQuality } from './entered-judgements.ts'
import { withGrades } from './judgements.ts'
import { ratedGrades } from './ratings.ts'
import { type Group, groupName, type Run } from './run.ts'

/** A figure's id has its group's number, which another run may give to another group. */
export function styleKey(run: Run, figureId: string): string {
  const [, number, name] = /^group(\d+)-(.*)$/.exec(figureId) ?? []
  const group = run.groups[Number(number) - 1]
  return group ? `${name} of ${groupName(group)}` : figureId
}

export function questionKey(group: Group): string {
  return `question of ${groupName(group)}`
}

export function styledBlocks(run: Run, blocks: Block[]): Block[] {
  const styles = run.presented?.figures
  return blocks.map((block) =>
    block.kind === 'illustration'
      ? { ...block, figures: block.figures.map((figure) => styled(figure, styles?.[styleKey(run, figure.id)])) }
      : block,
  )
}

type Stored = { run: Run; table: StudyTable; authored?: AuthoredForRun }

export function present({ run, table, authored = {} }: Stored): Run {
  const { prevalences, figures, questions, ratings } = authored.analysis ?? {}
  // A run from before judgements were read still has their columns.
  const read = run.quality ?? readQuality(table).quality
  const quality = authored.dataSet ? enteredQuality(authored.dataSet, table, read) : read
  const given = prevalences ?? run.options.prevalence ?? []
  const options = {
    ...run.options,
    prevalence: given.length > 0 ? given : null,
    paper: authored.review?.paper ?? run.options.paper,
  }
  const shown = { ...run, options, quality: quality ?? undefined, presented: { figures, questions, table } }
  return withGrades(shown, [...(run.grades ?? []), ...ratedGrades(run, table, ratings)])
}
