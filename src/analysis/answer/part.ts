/** The seam for features: a part holds its numbers, notices, tables, figures and sentences. */
import type { Notice } from '../../common/notice.ts'
import type { Draft, Sentence } from '../../document/blocks.ts'
import type { DataTable, Topic } from '../../document/types.ts'
import type { ReportSection } from '../options/output.ts'
import type { Options } from '../options/spec.ts'
import type { AnalysedRow } from '../selection/selected.ts'
import type { Result } from './result.ts'
import type { Group, Run } from './run.ts'

/** One group of a run, as it is being reported. */
export interface Context extends Result {
  /** About the group, and about the whole run. */
  notices: Notice[]
  /** Those that this report has. */
  parts: readonly Part[]
  /** Whether an overview of the groups has given the warnings about the whole run. */
  hasOverview?: boolean
  variants: Variant[]
}

/** A sensitivity analysis: the group without some of its studies. */
export interface Variant {
  key: 'low-risk' | 'ticked'
  name: string
  context: Context
}

export type { Sentence }

/** The line that a check shows while its detail is folded. `success` is kept for what was tested and passed. */
export interface CheckLine {
  tone: 'success' | 'info' | 'warning' | 'error'
  status: string
}

/** `Seen` is what a model's own parts see: the same, with the fits. */
export interface Part<Seen extends Result = Result> {
  heading: string
  /** The part is in a report only if `sections` names it. */
  section?: ReportSection
  isUsed?(options: Options): boolean
  /** Its numbers, where there are two studies or more. */
  compute?(rows: AnalysedRow[], options: Options): Partial<Group>
  /** Worked out from the results each time, so that a stored run gets today's. */
  notices?(result: Seen): Notice[]
  /** A sentence to follow the answer, wherever that is given. */
  furtherSentence?(context: Context & Seen): Sentence
  /** What it adds to the first page, and to the command line's summary. */
  firstPage?(context: Context & Seen): Draft[]
  drafts(context: Context & Seen): Draft[]
  /** The line of a topic under Checks, in place of the usual one. */
  checkLine?(context: Context & Seen, topic: Topic): CheckLine | null
  /** Its numbers at full precision. Each name is a stem, to which the kept table's prefix and number are added. */
  tables?(run: Run, group: Seen['group']): DataTable[]
  methods?(context: Context & Seen, sources: Bibliography): Sentence[]
  /** The same, said once for a review's many analyses. Without it, their distinct sentences are given. */
  methodsOfMany?(contexts: (Context & Seen)[], sources: Bibliography): Sentence[]
  results?(context: Context & Seen, sources: Bibliography): Sentence[]
}

/** Numbers sources in the order in which they are first cited. */
export class Bibliography {
  readonly cited: string[] = []

  cite(...sources: string[]): string {
    for (const source of sources) if (!this.cited.includes(source)) this.cited.push(source)
    return `[${sources.map((source) => this.cited.indexOf(source) + 1).join(', ')}]`
  }

  list(): string[] {
    return this.cited.map((source, index) => `${index + 1}. ${source}`)
  }
}
