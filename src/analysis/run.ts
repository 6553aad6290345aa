import type { Entry } from '../common/log.ts'
import type { GroupResult } from '../engine/results.ts'
import type { StudyRow } from '../engine/types.ts'
import type { Options, OptionValues } from './options.ts'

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
}

export function hasFailure(run: Run): boolean {
  return run.log.some((entry) => entry.level === 'model-failure' || entry.level === 'error')
}

/** Names one 2x2 table of a sheet: a row can hold several tests. */
export function rowKey({ row, test }: { row: number; test: string | null }): string {
  return `${row} ${test}`
}
