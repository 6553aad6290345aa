/** What is chosen to be fitted. */
import type { Entry } from '../../common/log.ts'
import type { StudyRecord } from '../../data/table.ts'
import type { Adjustment, CovariateValues, StudyRow } from '../../engine/types.ts'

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

/** Names one 2x2 table of a sheet: a row can hold several tests. */
export function rowKey({ row, test }: { row: number; test: string | null }): string {
  return `${row} ${test}`
}

export interface Exclusions {
  studies: string[]
  /** The conditions of `excludeif` that left a row out. These and the next two are put in words by condition-words.ts. */
  rules: string[]
  only?: string[]
  /** What `commonest` came to: one condition, or one for each test. */
  commonest?: string[]
  /** Whether a row was left out for want of the covariate. */
  lackedCovariate: boolean
  /** The columns of `adjust` for want of which one was. */
  lackedAdjusters?: string[]
}

/** One set of studies to be fitted together. */
export interface StudyGroup {
  /** The BY value, or the test when several are analysed each on its own. */
  by: string | null
  /** The one test that all the rows belong to, if there is one. */
  test: string | null
  /** Sorted by study and then level. */
  rows: AnalysedRow[]
  /** What the options took out of this group, if anything. */
  leftOut?: Exclusions
  /** The column in which the cut-off varies among one test's rows, unless it is the covariate or the threshold. */
  mixedCutOffs?: string | null
}

export interface SelectedGroup extends StudyGroup {
  /** What it acts on, and how its levels vary, are the model's to choose. */
  covariate: CovariateValues | null
  adjustment?: Adjustment
  /** About this group alone, and not yet naming it. */
  log: Entry[]
}

export interface Selection {
  /** As the file spells them. */
  columns: { by: string | null; covariate: string | null }
  groups: SelectedGroup[]
  log: Entry[]
}

/** Reads a model's own columns. Each step throws an InputError for what the user must correct. */
export interface RowReader {
  /** The records that the model can use, with a warning about the others. */
  usable(records: readonly StudyRecord[], log: Entry[]): StudyRecord[]
  extraOf(record: StudyRecord): AnalysedRow['extra']
  /** The groups, after the checks that need all of a study's rows. */
  checked(groups: SelectedGroup[]): SelectedGroup[]
}
