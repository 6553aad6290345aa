/** The judgements of quality that the author enters in the window. Each hangs on its row's identity. */
import { groupBy } from '../../common/group-by.ts'
import { type Domain, isSameDomain, type Judgement, type Quality, toolOf } from '../../data/quality/tools.ts'
import { isPlaceName } from '../../data/row-identity.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { rowKey } from '../selection/selected.ts'

export interface JudgedRow extends Pick<StudyRecord, 'id' | 'part' | 'study' | 'test'> {
  /** With the study and test, this finds a row that was deleted and typed again. */
  sheet?: string
  /** A null says nothing of that domain. */
  judgements: (Judgement | null)[]
}

/** Projects store this: add, never break. */
export interface EnteredJudgements {
  /** Only where the author has chosen it. */
  tool?: string
  domains: Domain[]
  rows: JudgedRow[]
}

type Finder = (record: StudyRecord) => JudgedRow | undefined

function nameOf({ study, test }: Pick<StudyRecord, 'study' | 'test'>): string {
  return `${study}\n${test}`
}

/** Finds what was entered for a record itself. */
export function ownJudgements({ rows }: EnteredJudgements, { records }: StudyTable): Finder {
  const judged = groupBy(rows, ({ id }) => id)
  const parts = groupBy(records, ({ id }) => id)
  return ({ id, test, part }) => {
    const own = id === undefined ? [] : (judged.get(id) ?? [])
    const isRenamed = (row: JudgedRow): boolean => !parts.get(id)?.some((other) => other.test === row.test)
    return own.find((row) => row.test === test) ?? own.find((row) => row.part === part && isRenamed(row))
  }
}

/** Finds what holds for a record: its own, else that of another row of its study and test, even one that has gone. */
export function judgementsFinder(entered: EnteredJudgements, table: StudyTable): Finder {
  const own = ownJudgements(entered, table)
  const present = new Set(table.records.flatMap(({ id }) => id ?? []))
  const gone = entered.rows.filter(
    ({ id = '', sheet = table.sheet, study }) => !present.has(id) && sheet === table.sheet && !isPlaceName(study),
  )
  const byName = new Map(gone.map((row) => [nameOf(row), row]))
  for (const record of table.records) {
    const row = own(record)
    if (row) byName.set(nameOf(record), row)
  }
  return (record) => own(record) ?? byName.get(nameOf(record))
}

/** Where each stands among the others; -1 if it is not there. */
export function domainPlaces(domains: Domain[], among: Domain[] = []): number[] {
  return domains.map((domain) => among.findIndex((other) => isSameDomain(other, domain)))
}

/** The entered domains and judgements. Where nothing was entered, those that were `read` with the data stand. */
export function enteredQuality(entered: EnteredJudgements, table: StudyTable, read?: Quality | null): Quality {
  const { domains } = entered
  const find = judgementsFinder(entered, table)
  const places = domainPlaces(domains, read?.domains)
  const readRows = new Map(read?.rows.map((row) => [rowKey(row), row.judgements]))
  const rows = table.records.map((record) => {
    const { row, study, test } = record
    const own = find(record)?.judgements
    const judgements = places.map((place, at) => own?.[at] ?? readRows.get(rowKey(record))?.[place] ?? 'missing')
    return { row, study, test, judgements }
  })
  return { tool: entered.tool ?? toolOf(domains), domains, rows }
}

/** The studies that have judgements in `before`, and that `after` has no row to give them to. */
export function unmatchedJudged(entered: EnteredJudgements, before: StudyTable, after: StudyTable | null): string[] {
  const then = judgementsFinder(entered, before)
  const kept = new Set(after?.records.map(judgementsFinder(entered, after)))
  const names = new Set(after?.records.filter(({ study }) => !isPlaceName(study)).map(nameOf))
  const lost = before.records.filter((record) => then(record) && !kept.has(then(record)) && !names.has(nameOf(record)))
  return [...new Set(lost.map(({ study }) => study))]
}
