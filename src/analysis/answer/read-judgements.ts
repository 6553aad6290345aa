/** The judgements that a run is given, from its data, its files and the window. */
import { InputError } from '../../common/input-error.ts'
import { type Entry, warning } from '../../common/log.ts'
import { listed } from '../../common/wording.ts'
import { readGrades } from '../../data/quality/grade-file.ts'
import type { Grade } from '../../data/quality/grade.ts'
import { readQuality } from '../../data/quality/quality.ts'
import type { Quality } from '../../data/quality/tools.ts'
import type { DataSet, StudyTable } from '../../data/table.ts'
import { type EnteredJudgements, enteredQuality } from './entered-judgements.ts'
import { subjectsOf } from './ratings.ts'
import { gradeSubjects, isJudged, lowRiskDomains } from './judgements.ts'
import type { Options } from '../options/spec.ts'
import type { Run } from './run.ts'

export interface Judgements {
  /** The files that the options of these names name. */
  quality?: DataSet
  grade?: DataSet
  entered?: EnteredJudgements
}

interface ReadJudgements {
  /** Without what was entered, which can change and is laid over it when the run is shown. */
  quality: Quality | null
  /** With it, if the studies at low risk are to be fitted. */
  forLowRisk: Quality | null
  grades: Grade[]
  log: Entry[]
}

export const NOT_JUDGED: ReadJudgements = { quality: null, forLowRisk: null, grades: [], log: [] }

function requireBiasJudged(quality: Quality | null, { source }: StudyTable, { lowriskin }: Options): Quality {
  if (quality?.rows.some(isJudged) && lowRiskDomains(quality, lowriskin).length > 0) return quality
  throw new InputError(
    'no-quality',
    `lowrisk needs judgements of risk of bias, and there are none for the studies of ${source}. Name a file of them (quality), add columns such as "Risk of bias: Index test", or enter them in the window.`,
  )
}

/** A study that was added after its test's other studies were judged must not drop out of a result unseen. */
function unjudgedStudies({ rows }: Quality): Entry[] {
  const tests = new Set(rows.filter(isJudged).map(({ test }) => test))
  const names = rows.filter((row) => tests.has(row.test) && !isJudged(row)).map(({ study }) => study)
  const message = `Not judged, and so not counted as at low risk of bias: ${listed(names)}.`
  return names.length > 0 ? [warning('unjudged-study', message, 'Judge each study, and run the analysis again.')] : []
}

export function readJudgements(
  table: StudyTable,
  options: Options,
  { quality: file, grade, entered }: Judgements,
): ReadJudgements {
  const { quality, log } = readQuality(table, file)
  const current = entered ? enteredQuality(entered, table, quality) : quality
  return {
    quality,
    forLowRisk: options.lowrisk ? requireBiasJudged(current, table, options) : null,
    grades: grade ? readGrades(grade) : [],
    log: [...log, ...(entered && current && options.lowrisk ? unjudgedStudies(current) : [])],
  }
}

/** GRADE's judgements that are about nothing in this run, or about more than one of its estimates. */
export function strayGrades(run: Run): Entry[] {
  const all = subjectsOf(run)
  const shown = all.filter(
    ({ group, level }) => level !== null || all.filter((own) => own.group === group).length === 1,
  )
  const subjects = shown.map(({ group, level }) => gradeSubjects(run, group, level))
  const known = new Set(subjects.flat().map((subject) => subject?.toLowerCase()))
  const stray = (run.grades ?? []).filter(({ of }) => !known.has(of?.toLowerCase()))
  const named = stray.flatMap(({ of }) => of ?? [])
  const advice = `Judge each on its own: in a column headed test, name ${listed(subjects.map((own) => own.at(-1) ?? ''))}.`
  const log: Entry[] = []
  if (named.length > 0) {
    const message = `The GRADE judgements for ${listed(named)} are not reported: this run has no one estimate of that name.`
    log.push(warning('unmatched-grade', message, subjects.length > 1 ? advice : undefined))
  }
  if (named.length < stray.length) {
    const message =
      'GRADE judgements that name no test, group or level are not reported, since this run has several estimates.'
    log.push(warning('shared-grade', message, advice))
  }
  return log
}
