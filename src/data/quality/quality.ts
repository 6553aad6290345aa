/** The judgements of the data's studies, wherever they were written down. */
import { groupBy } from '../../common/group-by.ts'
import { type Entry, warning } from '../../common/log.ts'
import { listed } from '../../common/wording.ts'
import { keyOf } from '../cells/text.ts'
import type { DataSet, StudyRecord, StudyTable } from '../table.ts'
import { judgedColumns, readColumns } from './columns.ts'
import { readAssessment } from './quality-file.ts'
import { type Assessment, type Domain, isSameDomain, type Judgement, type Quality, toolOf, worstOf } from './tools.ts'

export interface QualityReading {
  quality: Quality | null
  log: Entry[]
}

export type DomainCounts = Domain & Record<Judgement, number>

type Judged = Assessment['studies'][number]
type Named = Pick<StudyRecord, 'row' | 'study' | 'test'>

const MOST_NAMED = 30

/** Case, spaces and punctuation are ignored, unless they are all that tells two of the data's studies apart. */
function matcher({ studies }: Assessment, records: readonly Named[]): (record: Named) => Judged[] {
  const judgedByKey = groupBy(studies, ({ study }) => keyOf(study))
  const namesByKey = groupBy([...new Set(records.map(({ study }) => study))], keyOf)
  return ({ study, test }) => {
    const alike = judgedByKey.get(keyOf(study)) ?? []
    const own = namesByKey.get(keyOf(study))?.length === 1 ? alike : alike.filter((each) => each.study === study)
    if (test === null) return own
    const ofTest = own.filter((each) => each.test !== null && keyOf(each.test) === keyOf(test))
    return ofTest.length > 0 ? ofTest : own.filter((each) => each.test === null)
  }
}

/** The assessment's domains and judgements. Where it says nothing, those of `earlier` stand. */
export function matchAssessment(assessment: Assessment, records: readonly Named[], earlier?: Quality | null): Quality {
  const { domains } = assessment
  const find = matcher(assessment, records)
  const places = domains.map((domain) => earlier?.domains.findIndex((other) => isSameDomain(other, domain)) ?? -1)
  const earlierRows = new Map(earlier?.rows.map((each) => [`${each.row} ${each.test}`, each.judgements]))
  const rows = records.map(({ row, study, test }) => {
    const found = find({ row, study, test })
    const judgements = domains.map((_, index) => {
      const given = found.flatMap((each) => each.judgements[index] ?? [])
      return given.length > 0 ? worstOf(given) : (earlierRows.get(`${row} ${test}`)?.[places[index]] ?? 'missing')
    })
    return { row, study, test, judgements }
  })
  return { tool: assessment.tool ?? toolOf(domains), domains, rows }
}

/** Names the studies that only one side has, and those that are judged twice. */
export function matchWarnings(assessment: Assessment, records: readonly Named[], source: string): Entry[] {
  const found = records.map(matcher(assessment, records))
  const used = new Set(found.flat())
  const withTest = ({ study, test }: Omit<Named, 'row'>): string =>
    test !== null && assessment.studies.some((each) => each.test !== null) ? `${study} (${test})` : study
  const differs = (judged: Judged[]): boolean => new Set(judged.map((each) => each.judgements.join())).size > 1
  const about = (code: string, what: string, studies: Omit<Named, 'row'>[], advice: string): Entry[] =>
    studies.length > 0 ? [warning(code, `${source} ${what} ${listed(studies.map(withTest), MOST_NAMED)}.`, advice)] : []
  const spell = 'Spell each name the same in both files.'
  return [
    about(
      'unjudged-study',
      'has no judgements for',
      records.filter((_, at) => found[at].length === 0),
      spell,
    ),
    about(
      'unmatched-study',
      'judges studies that are not in the data:',
      assessment.studies.filter((each) => !used.has(each)),
      spell,
    ),
    about(
      'judged-twice',
      'has rows that disagree, and the worst was taken, for',
      records.filter((_, at) => differs(found[at])),
      'Keep one row for each study.',
    ),
  ].flat()
}

function qualityInColumns({ source, columns, records }: StudyTable): QualityReading {
  const numbered = records.map(({ row, values }) => ({ row, cells: values }))
  const found = judgedColumns(columns, numbered, false)
  if (found.length === 0) return { quality: null, log: [] }
  const { domains, judgements, log } = readColumns(source, found, numbered)
  const rows = records.map(({ row, study, test }, index) => ({ row, study, test, judgements: judgements[index] }))
  return { quality: { tool: toolOf(domains), domains, rows }, log }
}

/** From `file` if there is one, else from the review or the columns that the table was read from. */
export function readQuality(table: StudyTable, file?: DataSet): QualityReading {
  if (!file)
    return table.assessment
      ? { quality: matchAssessment(table.assessment, table.records), log: [] }
      : qualityInColumns(table)
  const { assessment, log } = readAssessment(file)
  return {
    quality: matchAssessment(assessment, table.records),
    log: [...log, ...matchWarnings(assessment, table.records, file.name)],
  }
}

/** Each study once, by its worst row. */
export function byStudy({ domains, rows }: Quality): { study: string; judgements: Judgement[] }[] {
  return [...groupBy(rows, ({ study }) => study)].map(([study, own]) => ({
    study,
    judgements: domains.map((_, index) => worstOf(own.map(({ judgements }) => judgements[index]))),
  }))
}

export function countJudgements(quality: Quality): DomainCounts[] {
  const studies = byStudy(quality)
  return quality.domains.map((domain, index) => {
    const counts = { low: 0, high: 0, unclear: 0, missing: 0 }
    for (const { judgements } of studies) counts[judgements[index]]++
    return { ...domain, ...counts }
  })
}
