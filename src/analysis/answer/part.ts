/** The seam for features: a part holds its options, numbers, notices, tables, figures and sentences. */
import type { Notice } from '../../common/notice.ts'
import type { Draft } from '../../document/blocks.ts'
import type { DataTable } from '../../document/types.ts'
import type { Settings } from '../../engine/types.ts'
import type { ReportSection } from '../options/output.ts'
import type { Options } from '../options/spec.ts'
import type { AnalysedRow } from '../selection/selected.ts'
import type { Lead, Result } from './answer.ts'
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
  key: 'low-risk' | 'ticked' | 'saved'
  name: string
  context: Context
}

/** Anything but text is left out. */
export type Sentence = string | false | null | undefined

/** One group's studies, as they are being fitted. */
export interface Job {
  rows: AnalysedRow[]
  options: Options
  /** The engine's, with this group's covariate. */
  settings: Settings
  /** Only the estimates are wanted, for a refit that follows the user's hand. */
  quick: boolean
  /** `share` rises from 0 to 1. */
  progress(share: number, label: string): void
  /** For what the results will not tell, such as how a search went. */
  log: Notice[]
}

export interface Part {
  heading: string
  /** The part is in a report only if `sections` names it. */
  section?: ReportSection

  /** Its numbers, given those that the group has so far. The methods come first; other parts, only with two studies or more. */
  compute?(job: Job, group: Group): Partial<Group>
  /** Worked out from the results each time, so that a stored run gets today's. */
  notices?(result: Result): Notice[]
  /** A sentence to follow the answer, wherever that is given. */
  finding?(context: Context): Sentence
  /** What it adds to the first page, and to the command line's summary. */
  answer?(context: Context): Draft[]
  drafts(context: Context): Draft[]
  /** Its numbers at full precision. Each name is a stem, to which the kept table's prefix and number are added. */
  tables?(run: Run, group: Group): DataTable[]
  methods?(context: Context, sources: Bibliography): Sentence[]
  results?(context: Context, sources: Bibliography): Sentence[]
}

/** A part that fits a model. Of those that a run uses, the last that has a lead gives it. */
export interface Method extends Part {
  /** `alone` if it takes the place of every other method. */
  isUsed(options: Options): boolean | 'alone'
  /** "the latent class model". Only for a model that RevMan and the R script cannot repeat, which then say so. */
  name?: string

  compute(job: Job, group: Group): Partial<Group>
  lead(run: Run, group: Group): Lead | null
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
