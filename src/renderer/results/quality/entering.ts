/** The judgements that the author enters, as changes to what is stored. */
import {
  domainPlaces,
  type EnteredJudgements,
  type JudgedRow,
  judgementsFinder,
  ownJudgements,
} from '../../../analysis/answer/entered-judgements.ts'
import { groupBy } from '../../../common/group-by.ts'
import { matchAssessment } from '../../../data/quality/quality.ts'
import {
  type Assessment,
  type Domain,
  isSameDomain,
  type Judgement,
  type Quality,
  toolOf,
  worstOf,
} from '../../../data/quality/tools.ts'
import type { StudyRecord, StudyTable } from '../../../data/table.ts'

/** A row of the grid: a study and a test, or all of a study's tests. */
export interface Line {
  study: string
  /** Undefined for all. */
  test?: string | null
  judgements: Judgement[]
}

type Judgements = JudgedRow['judgements']

export function linesOf({ domains, rows }: Quality, byTest: boolean): Line[] {
  return [...groupBy(rows, ({ study, test }) => (byTest ? `${study}\n${test}` : study)).values()].map((own) => ({
    study: own[0].study,
    test: byTest ? own[0].test : undefined,
    judgements: domains.map((_, index) => worstOf(own.map(({ judgements }) => judgements[index]))),
  }))
}

/** What was entered stays with its domain, wherever that now stands. */
export function withDomains(
  entered: EnteredJudgements | undefined,
  domains: Domain[],
  tool?: string,
): EnteredJudgements {
  const places = domainPlaces(domains, entered?.domains)
  const rows = (entered?.rows ?? []).map((row) => ({
    ...row,
    judgements: places.map((place) => row.judgements[place] ?? null),
  }))
  return { tool, domains, rows }
}

/** `change` is given what holds for each record, and returns nothing for one that is to stay as it is. */
function changed(
  entered: EnteredJudgements,
  table: StudyTable,
  change: (record: StudyRecord, judgements: Judgements, index: number) => Judgements | false,
): EnteredJudgements {
  const own = ownJudgements(entered, table)
  const held = judgementsFinder(entered, table)
  const rows = new Set<JudgedRow | undefined>(entered.rows)
  for (const [index, record] of table.records.entries()) {
    const judgements = change(record, held(record)?.judgements ?? entered.domains.map(() => null), index)
    if (!judgements) continue
    const { id, part, study, test } = record
    rows.delete(own(record))
    rows.add({ id, part, sheet: table.sheet, study, test, judgements })
  }
  return { ...entered, rows: [...rows].filter((row) => row !== undefined) }
}

export function withJudgement(
  entered: EnteredJudgements,
  table: StudyTable,
  line: Pick<Line, 'study' | 'test'>,
  domain: number,
  judgement: Judgement,
): EnteredJudgements {
  const isMeant = ({ study, test }: StudyRecord): boolean =>
    study === line.study && (line.test === undefined || test === line.test)
  return changed(entered, table, (record, judgements) => isMeant(record) && judgements.with(domain, judgement))
}

/**
 * A file's judgements on the data's rows. Its blanks erase nothing, nor does its lack of some of the same tool's domains.
 * A file that names no tests is taken to be about `tests`, if they are given.
 */
export function withFile(
  entered: EnteredJudgements,
  file: Assessment,
  table: StudyTable,
  tests?: (string | null)[],
): EnteredJudgements {
  const own = toolOf(entered.domains) === toolOf(file.domains) ? entered.domains : []
  const domains = [...own, ...file.domains.filter((domain) => !own.some((other) => isSameDomain(other, domain)))]
  const places = domainPlaces(domains, file.domains)
  const { rows } = matchAssessment(file, table.records)
  const isForAll = !tests || file.studies.some(({ test }) => test !== null)
  return changed(withDomains(entered, domains, file.tool), table, ({ test }, earlier, index) => {
    const read = places.map((place) => rows[index].judgements[place] ?? 'missing')
    const isJudged = read.some((each) => each !== 'missing') && (isForAll || tests.includes(test))
    return isJudged && read.map((each, at) => (each === 'missing' ? earlier[at] : each))
  })
}

/** The domains that hold something entered, and that `domains` lacks. */
export function domainsLost(entered: EnteredJudgements | undefined, domains: Domain[]): Domain[] {
  return (entered?.domains ?? []).filter(
    (domain, index) =>
      !domains.some((other) => isSameDomain(other, domain)) &&
      entered?.rows.some(({ judgements }) => (judgements[index] ?? 'missing') !== 'missing'),
  )
}
