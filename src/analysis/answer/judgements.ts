/** What has been judged of a run's studies and of its evidence. */
import { InputError } from '../../common/input-error.ts'
import { listed } from '../../common/wording.ts'
import { keyOf } from '../../data/cells/text.ts'
import { certaintyFrom, type Grade } from '../../data/quality/grade.ts'
import { type Domain, DOMAIN_KINDS, domainLabel, type Judgement, type Quality } from '../../data/quality/tools.ts'
import { byArm } from '../../engine/arms.ts'
import { type AnalysedRow, rowKey } from '../selection/selected.ts'
import { type Group, groupName, type Run } from './run.ts'

export function isJudged({ judgements }: Quality['rows'][number]): boolean {
  return judgements.some((judgement) => judgement !== 'missing')
}

/** Of these rows alone, in their order, with the domains of each kind together. Null if none of them is judged. */
export function qualityOf(quality: Quality | undefined, rows: readonly AnalysedRow[]): Quality | null {
  if (!quality) return null
  const kinds = Object.keys(DOMAIN_KINDS)
  const order = [...quality.domains.keys()].sort(
    (a, b) => kinds.indexOf(quality.domains[a].kind) - kinds.indexOf(quality.domains[b].kind),
  )
  const byRow = new Map(quality.rows.map((each) => [rowKey(each), each.judgements]))
  const own = rows.map(({ row, study, test }) => {
    const judgements = order.map((index): Judgement => byRow.get(rowKey({ row, test }))?.[index] ?? 'missing')
    return { row, study, test, judgements }
  })
  return own.some(isJudged)
    ? { tool: quality.tool, domains: order.map((index) => quality.domains[index]), rows: own }
    : null
}

/** What `lowriskin` calls it. */
export function lowRiskLabel(domain: Domain): string {
  return domain.kind === 'bias' ? domain.name : domainLabel(domain)
}

/** Those that `names` names, or with none every domain of bias. A bare name is one of bias, if it can be. */
export function lowRiskDomains({ domains }: Quality, names: readonly string[]): Domain[] {
  const ofBias = domains.filter(({ kind }) => kind === 'bias')
  if (names.length === 0) return ofBias.length > 0 ? ofBias : domains.filter(({ kind }) => kind === 'overall')
  const find = (name: string): Domain => {
    const found = [...ofBias, ...domains].find((domain) =>
      [domain.name, domainLabel(domain)].map(keyOf).includes(keyOf(name)),
    )
    if (found) return found
    const known = listed(domains.map(lowRiskLabel))
    throw new InputError('unknown-domain', `lowriskin="${name}" is not a domain that was judged. They are ${known}.`)
  }
  return [...new Set(names.map(find))]
}

/** A row that is not judged is not at low risk. */
export function lowRiskRows(quality: Quality, domains: Domain[], rows: readonly AnalysedRow[]): AnalysedRow[] {
  const places = domains.map((domain) =>
    quality.domains.findIndex((other) => domainLabel(other) === domainLabel(domain)),
  )
  const low = quality.rows.filter(({ judgements }) => places.every((place) => judgements[place] === 'low'))
  const keys = new Set(low.map(rowKey))
  return rows.filter((row) => keys.has(rowKey(row)))
}

/** The studies of `rows` that `kept` lacks. One that it has in part is named with what it lacks. */
export function excludedNames(rows: readonly AnalysedRow[], kept: readonly AnalysedRow[]): string[] {
  const keys = new Set(kept.map(rowKey))
  const studies = new Set(kept.map(({ study }) => study))
  const names = rows
    .filter((row) => !keys.has(rowKey(row)))
    .map(({ study, level, test, row }) => (studies.has(study) ? `${study} (${level ?? test ?? `row ${row}`})` : study))
  return [...new Set(names)]
}

/** A value at which a continuous covariate is read is no level: it has no studies of its own. */
export function isLevelOf(run: Run, group: Group, level: string | null): level is string {
  return level !== null && run.options.cvtype !== 'con' && group.rows.some((row) => row.level === level)
}

/** What GRADE's judgements of a group, or of one level in it, may name; the most exact last. Each names no other. */
export function gradeSubjects(run: Run, group: Group, level: string | null): (string | undefined)[] {
  const name = groupName(group)
  const isOnly = run.groups.length === 1
  if (!isLevelOf(run, group, level)) return isOnly ? [undefined, name] : [name]
  const isUnique = run.groups.filter(({ rows }) => rows.some((row) => row.level === level)).length <= 1
  return name === '' ? [level] : [...(isUnique ? [level] : []), `${name}: ${level}`]
}

/** One for each outcome and domain: the latest among those that name the subject most exactly. */
export function gradesOf(run: Run, group: Group, level: string | null): Grade[] {
  const subjects = gradeSubjects(run, group, level).map((subject) => subject?.toLowerCase())
  const inOrder = subjects.flatMap((subject) => run.grades?.filter(({ of }) => of?.toLowerCase() === subject) ?? [])
  return [...new Map(inOrder.map((grade) => [`${grade.outcome} ${grade.domain}`, grade])).values()]
}

export function withGrades(run: Run, grades: Grade[]): Run {
  if (grades.length === 0) return run
  const graded = { ...run, grades }
  const certainty = (group: Group): Group['certainty'] =>
    byArm((arm) => certaintyFrom(gradesOf(graded, group, null), arm))
  return { ...graded, groups: run.groups.map((group) => ({ ...group, certainty: certainty(group) })) }
}

export function isWordedOrRated({ grades = [], presented }: Run): boolean {
  const words = Object.values(presented?.questions ?? {}).flatMap(Object.values)
  return words.some(Boolean) || grades.some(({ steps }) => steps !== null)
}
