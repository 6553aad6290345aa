/** What an SROC plot tells apart. */
import type { FigureStyle } from '../../document/plots/figure.ts'
import type { Palette } from '../../document/plots/palette.ts'
import type { Summary } from '../answer/answer.ts'
import { confidence, levelName } from '../answer/names.ts'
import { isOnCurve, levelsOf, pooledSummaries, type Result } from '../answer/result.ts'
import { categories, rowsOfLevel } from '../answer/rows.ts'
import type { Run } from '../answer/run.ts'
import type { AnalysedRow } from '../selection/selected.ts'

/** Beyond this many, their studies, curves and regions would hide each other. */
const MOST_IN_FULL = 4
/** In characters. Many longer names would fill the plot. */
const LONGEST_TAG = 16

/** An analysis that is drawn with others. */
export interface NamedResult extends Result {
  name: string
}

/** What all the layers of a plot are drawn with. */
export interface Drawing {
  run: Run
  palette: Palette
  style: FigureStyle
  /** Of the key's symbols. */
  keyColour: string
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
    const firstOf = (name: string): Summary | undefined => summaries.find(({ label }) => label === name)
    return labels.map((name) => member(name, rowsOfLevel(run, group, name), firstOf(name)))
  }
  if (summaries[0]?.fixed === 'threshold')
    return summaries.toReversed().map((summary) => member(summary.name, [], summary))
  if (summaries[0]?.label == null) return [member(null, group.rows, summaries[0])]
  return levelsOf(answer).map((summary) => member(levelName(run, summary), [], summary))
}

/** The same for one 2x2 table in any run, though each has its own copy of the data. */
export function tableKey({ study, test, tp, fp, fn, tn }: AnalysedRow): string {
  return JSON.stringify([study, test, tp, fp, fn, tn])
}

/** A result that several analyses use is drawn once, as the smallest's: so the usual threshold stands out among all. */
export function membersOfAll(results: NamedResult[]): Member[] {
  const members = results.flatMap((result) =>
    membersOf(result).map((member) => ({ ...member, name: [result.name, member.name ?? []].flat().join(': ') })),
  )
  const owners = new Map<string, Member>()
  for (const member of members.toSorted((a, b) => b.rows.length - a.rows.length)) {
    for (const row of member.rows) owners.set(tableKey(row), member)
  }
  return members.map((member) => ({
    ...member,
    rows: member.rows.filter((row) => owners.get(tableKey(row)) === member),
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
