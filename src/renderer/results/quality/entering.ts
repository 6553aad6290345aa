/** The judgements that the author enters, as changes to what is stored. */
import { groupBy } from '../../../common/group-by.ts'
import { matchAssessment } from '../../../data/quality/quality.ts'
import {
  isSameDomain,
  toolOf,
  worstOf,
  type Assessment,
  type Domain,
  type Judgement,
  type Quality,
} from '../../../data/quality/tools.ts'
import type { StudyTable } from '../../../data/table.ts'

/** A row of the grid. Without a test it stands for all the study's. */
export interface Line {
  study: string
  test: string | null
  judgements: Judgement[]
}

type Result = Pick<Line, 'study' | 'test'>

function keyOf({ study, test }: Result): string {
  return `${study}\n${test}`
}

export function linesOf({ domains, rows }: Quality, byTest: boolean): Line[] {
  return [...groupBy(rows, (row) => (byTest ? keyOf(row) : row.study)).values()].map((own) => ({
    study: own[0].study,
    test: byTest ? own[0].test : null,
    judgements: domains.map((_, index) => worstOf(own.map(({ judgements }) => judgements[index]))),
  }))
}

/** What was entered stays with its domain, wherever that now stands. */
export function withDomains(entered: Assessment | undefined, domains: Domain[], tool?: string): Assessment {
  const places = domains.map((domain) => entered?.domains.findIndex((other) => isSameDomain(other, domain)) ?? -1)
  const studies = (entered?.studies ?? []).map((each) => ({
    ...each,
    judgements: places.map((place) => each.judgements[place] ?? null),
  }))
  return { tool, domains, studies }
}

export function withJudgement(
  entered: Assessment,
  { records }: StudyTable,
  line: Result,
  domain: number,
  judgement: Judgement,
): Assessment {
  const studies = new Map(entered.studies.map((each) => [keyOf(each), each]))
  for (const { study, test } of records) {
    if (study !== line.study || (line.test !== null && test !== line.test)) continue
    const judgements = studies.get(keyOf({ study, test }))?.judgements ?? entered.domains.map(() => null)
    studies.set(keyOf({ study, test }), { study, test, judgements: judgements.with(domain, judgement) })
  }
  return { ...entered, studies: [...studies.values()] }
}

/** A file's judgements under the data's own names. Its blanks erase nothing, nor does its lack of some of the same tool's domains. */
export function withFile(entered: Assessment, file: Assessment, { records }: StudyTable): Assessment {
  const isSameTool = toolOf(entered.domains) === toolOf(file.domains)
  const own = isSameTool ? entered.domains : []
  const domains = [...own, ...file.domains.filter((domain) => !own.some((other) => isSameDomain(other, domain)))]
  const kept = withDomains(entered, domains, file.tool)
  const studies = new Map(kept.studies.map((each) => [keyOf(each), each]))
  for (const line of linesOf(matchAssessment(withDomains(file, domains), records), true)) {
    const earlier = studies.get(keyOf(line))?.judgements
    const judgements = line.judgements.map((each, index) => (each === 'missing' ? (earlier?.[index] ?? null) : each))
    studies.set(keyOf(line), { ...line, judgements })
  }
  return { ...kept, studies: [...studies.values()] }
}

/** The domains that hold something entered, and that `domains` lacks. */
export function domainsLost(entered: Assessment | undefined, domains: Domain[]): Domain[] {
  return (entered?.domains ?? []).filter(
    (domain, index) =>
      !domains.some((other) => isSameDomain(other, domain)) &&
      entered?.studies.some(({ judgements }) => (judgements[index] ?? 'missing') !== 'missing'),
  )
}
