/** A file of judgements as the author confirms it: its columns as they now stand, and a study or several for each name. */
import type { Entry } from '../../common/log.ts'
import type { StudyRecord } from '../table.ts'
import { assess } from './assess.ts'
import type { JudgementFile } from './quality-file.ts'
import { ungroupedTests } from './quality.ts'
import { matchNames } from './study-names.ts'
import type { Assessment } from './tools.ts'

/** The tables that the author checks already show these. */
const SHOWN = ['signalling-questions', 'quality-columns']

export function proposedStudies({ columns }: JudgementFile, studies: readonly string[]): Map<string, string[]> {
  const names = [...new Set(columns.flatMap(({ cells }) => cells.map(({ study }) => study)))]
  const matches = matchNames(names, studies)
  return new Map(names.map((name) => [name, [matches.get(name) ?? []].flat()]))
}

/** Under the data's own names. A name with no study is left out. */
export function confirmedAssessment(
  { source, tool, columns, log: fileLog }: JudgementFile,
  studies: ReadonlyMap<string, string[]>,
  records: readonly StudyRecord[],
): { assessment: Assessment; log: Entry[] } {
  const named = columns.map((column) => ({
    ...column,
    cells: column.cells.flatMap((cell) => studies.get(cell.study)?.map((study) => ({ ...cell, study })) ?? []),
  }))
  const { assessment, log } = assess(source, named)
  return {
    assessment: { ...assessment, ...(tool && { tool }) },
    log: [
      ...fileLog,
      ...log.filter(({ code }) => !SHOWN.includes(code)),
      ...ungroupedTests(assessment, records, source),
    ],
  }
}
