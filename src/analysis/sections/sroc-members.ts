/** What an SROC plot tells apart. */
import type { Summary } from '../answer/answer.ts'
import { confidence, levelName } from '../answer/names.ts'
import { isOnCurve, levelsOf, pooledSummaries, type Result } from '../answer/result.ts'
import { categories } from '../answer/rows.ts'
import type { AnalysedRow } from '../selection/selected.ts'

/** Beyond this many, their studies, curves and regions would hide each other. */
const MOST_IN_FULL = 4
/** In characters. Many longer names would fill the plot. */
const LONGEST_TAG = 16

/** An analysis that is drawn with others. */
export interface NamedResult extends Result {
  name: string
}

/** What has a colour and a shape of its own: a level, a group, or a level in a group. */
export interface Member {
  name: string | null
  /** What the plot calls it, if its name has room only in the key. */
  number?: number
  rows: AnalysedRow[]
  summary?: Summary
  readings?: Summary[]
  isBayesian: boolean
  /** "95%". */
  confidence: string
}

/** The values of a continuous covariate have no studies of their own. */
export function membersOf({ run, group, answer }: Result): Member[] {
  const member = (name: string | null, rows: AnalysedRow[], summary?: Summary): Member => {
    const readings =
      summary && isOnCurve(summary) ? answer.summaries.filter(({ label }) => label === summary.label) : undefined
    return { name, rows, summary, readings, isBayesian: answer.inference === 'bayes', confidence: confidence(run) }
  }
  const labels = categories(run, group)
  const summaries = pooledSummaries(answer)
  if (labels.length > 0) {
    return labels.map((name) => {
      const rows = group.rows.filter((row) => row.level === name)
      return member(
        name,
        rows,
        summaries.find(({ label }) => label === name),
      )
    })
  }
  if (summaries[0]?.fixed === 'threshold')
    return summaries.toReversed().map((summary) => member(summary.name, [], summary))
  if (summaries[0]?.label == null) return [member(null, group.rows, summaries[0])]
  return levelsOf(answer).map((summary) => member(levelName(run, summary), [], summary))
}

/** A result that several analyses use is drawn once, as the smallest's: so the usual threshold stands out among all. */
export function membersOfAll(results: NamedResult[]): Member[] {
  const members = results.flatMap((result) =>
    membersOf(result).map((member) => ({ ...member, name: [result.name, member.name ?? []].flat().join(': ') })),
  )
  const identity = ({ study, test, tp, fp, fn, tn }: AnalysedRow): string =>
    JSON.stringify([study, test, tp, fp, fn, tn])
  const owners = new Map<string, Member>()
  for (const member of members.toSorted((a, b) => b.rows.length - a.rows.length)) {
    for (const row of member.rows) owners.set(identity(row), member)
  }
  return members.map((member) => ({
    ...member,
    rows: member.rows.filter((row) => owners.get(identity(row)) === member),
  }))
}

/** The values of a covariate or of a threshold lie along one line, and so are never too many. */
export function areMany(members: Member[]): boolean {
  return members.filter(({ rows, summary }) => rows.length > 0 && summary).length > MOST_IN_FULL
}

export function numberedIfLong(members: Member[]): Member[] {
  const areLong = areMany(members) && members.some(({ name }) => (name?.length ?? 0) > LONGEST_TAG)
  return areLong ? members.map((member, index) => ({ ...member, number: index + 1 })) : members
}
