import type { Entry } from '../common/log.ts'
import type { Certainty, Grade } from '../data/quality/grade.ts'
import type { Domain, Quality } from '../data/quality/tools.ts'
import type { GroupResult } from '../engine/results.ts'
import type { Arm, StudyRow } from '../engine/types.ts'
import type { Options, OptionValues } from './options.ts'
import type { Presented } from './present.ts'

export interface AnalysedRow extends StudyRow {
  /** The row in the sheet, from 1. */
  row: number
  test: string | null
  /** The covariate as text. */
  level: string | null
  /** Set when `cvlevels` renamed or merged the row's level. */
  formerLevel?: string
  /** Each column of `adjust`, as text. */
  adjusterLabels?: string[]
  /** What a method read from columns of its own, such as the row's threshold. */
  extra?: Record<string, string | number>
  /** Set when `roundcounts` changed or made the counts. */
  derived?: 'rounded' | 'worked-out'
}

export interface Exclusions {
  studies: string[]
  /** As `excludeif` has them. */
  rules: string[]
  /** Whether a row was left out for want of the covariate. */
  lackedCovariate: boolean
  /** The columns of `adjust` for want of which one was. */
  lackedAdjusters?: string[]
}

export interface Group extends GroupResult {
  /** The BY value, or the test when several are analysed each on its own. */
  by: string | null
  /** The one test that all the rows belong to, if there is one. */
  test: string | null
  /** The rows fitted, sorted by study and then level. */
  rows: AnalysedRow[]
  /** What the options took out of this group, if anything. */
  leftOut?: Exclusions
  /** The rows that are at low risk of bias in each of `domains`. */
  lowRisk?: Refit & { domains: Domain[]; excluded: string[] }
  /** Without the studies that are unticked in the window. Only while it is being exported. */
  ticked?: Refit & { name: string }
  /** By GRADE; null until all five domains are judged. */
  certainty?: Record<Arm, Certainty | null>
}

/** Some of a group's rows, fitted again. */
export interface Refit extends Group {
  /** Its own warnings and failures. */
  log: Entry[]
}

/** A finished analysis: the JSON of `dta run`, and all that a report needs. */
export interface Run {
  format: 1
  /** The program's version. */
  version: string
  /** The data set's name. */
  source: string
  /** The options as the user gave them. */
  given: OptionValues
  /** The same, parsed and with defaults. */
  options: Options
  /** Columns as the file spells them. */
  columns: { by: string | null; covariate: string | null }
  groups: Group[]
  log: Entry[]
  /** Of every row of the data, if they have been judged. */
  quality?: Quality
  grades?: Grade[]
  /** Only while it is being shown or exported. */
  presented?: Presented
}

export function hasFailure(run: Run): boolean {
  return run.log.some((entry) => entry.level === 'model-failure' || entry.level === 'error')
}

/** Names one 2x2 table of a sheet: a row can hold several tests. */
export function rowKey({ row, test }: { row: number; test: string | null }): string {
  return `${row} ${test}`
}

/** What tells a group from the others, in any run of its analysis. */
export function groupName({ by, test }: Pick<Group, 'by' | 'test'>): string {
  return by ?? test ?? ''
}
