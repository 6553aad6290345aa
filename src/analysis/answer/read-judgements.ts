/** The judgements that a run is given, from its data, its files and the window. */
import { InputError } from '../../common/input-error.ts'
import { type Entry, warning } from '../../common/log.ts'
import { listed } from '../../common/wording.ts'
import { type Grade } from '../../data/quality/grade.ts'
import { readGrades } from '../../data/quality/grade-file.ts'
import { matchAssessment, readQuality } from '../../data/quality/quality.ts'
import type { Assessment, Quality } from '../../data/quality/tools.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'
import { gradeSubjects, lowRiskDomains } from './judgements.ts'
import type { Options } from '../options/spec.ts'
import type { Run } from './run.ts'

export interface Judgements {
  /** The files that the options of these names name. */
  quality?: DataSet
  grade?: DataSet
  entered?: Assessment
}

interface Judged {
  /** Without what was entered, which can change and is laid over it when the run is shown. */
  quality: Quality | null
  /** With it, if the studies at low risk are to be fitted. */
  forLowRisk: Quality | null
  grades: Grade[]
  log: Entry[]
}

export const NOT_JUDGED: Judged = { quality: null, forLowRisk: null, grades: [], log: [] }

function requireBiasJudged(quality: Quality | null, { source }: StudyTable, { lowriskin }: Options): Quality {
  const isJudged = quality?.rows.some(({ judgements }) => judgements.some((each) => each !== 'missing'))
  if (quality && isJudged && lowRiskDomains(quality, lowriskin).length > 0) return quality
  throw new InputError(
    'no-quality',
    `lowrisk needs judgements of risk of bias, and there are none for the studies of ${source}. Name a file of them (quality), add columns such as "Risk of bias: Index test", or enter them in the window.`,
  )
}

export function readJudgements(
  table: StudyTable,
  options: Options,
  { quality: file, grade, entered }: Judgements,
): Judged {
  const { quality, log } = readQuality(table, file)
  const current = entered ? matchAssessment(entered, table.records, quality) : quality
  return {
    quality,
    forLowRisk: options.lowrisk ? requireBiasJudged(current, table, options) : null,
    grades: grade ? readGrades(grade) : [],
    log,
  }
}

/** GRADE's judgements that are about nothing in this run, or about more than one body of evidence. */
export function strayGrades(run: Run): Entry[] {
  const { grades = [], groups } = run
  const levels = groups.flatMap((group) =>
    [...new Set(group.rows.map(({ level }) => level))].map((level) => gradeSubjects(run, group, level)),
  )
  const subjects = new Set(levels.flat().map((subject) => subject.toLowerCase()))
  const stray = grades.flatMap(({ of }) => (of === undefined || subjects.has(of.toLowerCase()) ? [] : of))
  const isShared = grades.some(({ of }) => of === undefined) && new Set(levels.map((each) => each.at(-1))).size > 1
  return [
    stray.length > 0
      ? warning(
          'unmatched-grade',
          `The GRADE judgements for ${listed(stray)} are not used: this run has no such test, group or level.`,
        )
      : [],
    isShared
      ? warning(
          'shared-grade',
          'The same GRADE judgements are used for every test, group or level.',
          'To judge each on its own, add a column headed test.',
        )
      : [],
  ].flat()
}
