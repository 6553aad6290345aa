import type { Entry } from '../common/log.ts'
import type { Assessment } from './quality/tools.ts'
import type { RevManAnalysis } from './revman-analyses.ts'

/** A grid of text, as it stands in the file: `cells[i]` is row i + 1. */
export interface Sheet {
  name: string
  cells: string[][]
  /** Set when the workbook hides it. */
  hidden?: true
  /** In a project, each row's identity, which follows it through edits and reloads. */
  ids?: string[]
  /** Its place in the workbook, from 1, when the project has left other sheets out. */
  number?: number
  /** Set when the user has asked the project to keep it. */
  isWanted?: true
  /** What was assumed in reading this sheet alone. */
  log?: Entry[]
}

/** A file's content, or typed data, before any column has been given a meaning. Projects store this. */
export interface DataSet {
  name: string
  /** Where it was read from; null when typed or pasted. */
  path: string | null
  kind: 'text' | 'workbook' | 'rm5' | 'package' | 'stata' | 'typed'
  sheets: Sheet[]
  /** Set when the format implies a decimal point; numbers that show otherwise overrule it. */
  decimalMark?: '.'
  /** A review's judgements of quality, which are in none of its sheets. */
  assessment?: Assessment
  /** A RevMan review's own analyses, and its tests, with or without rows. */
  revMan?: { analyses: RevManAnalysis[]; tests: string[] }
  /** What was assumed in decoding the file. */
  log: Entry[]
}

export type DecimalMark = '.' | ','

export type CountName = 'tp' | 'fp' | 'fn' | 'tn'

export interface BadCell {
  /** From 1, as a spreadsheet shows them. */
  row: number
  column: number
  value: string
  /** Names row, study, column, value and the cure. */
  message: string
  /** Set when the option roundcounts would make it a count. */
  canBeRounded?: true
}

export type SlipCode =
  | 'counts-disagree'
  | 'size-disagrees'
  | 'struck-row'
  | 'excluded-heading'
  | 'missing-code'
  | 'year-in-count'
  | 'footnote-letter'
  | 'bracket-ignored'
  | 'counts-rounded'
  | 'rounding-doubtful'
  | 'counts-worked-out'
  | 'counts-not-worked-out'
  | 'several-tables-fit'
  | 'no-table-fits'

/** Something doubtful in one table. It becomes a warning wherever that table is used. */
export interface Slip {
  code: SlipCode
  /** The column or heading that it concerns. Slips with the same code and the same `about` share a warning. */
  about?: string
  /** A few words, to stand after the study's name. */
  detail?: string
  /** More people than the sample size, in a table whose other rows mostly match it, cannot be right. */
  isOverSize?: true
}

/** One 2x2 table of the file. A count is null when it is missing or bad. */
export interface StudyRecord extends Record<CountName, number | null> {
  /** The row in the sheet, from 1. */
  row: number
  /** In a project, the row's identity. */
  id?: string
  /** Which of the row's tables it is, as "2/3", when the row holds several. */
  part?: string
  study: string
  test: string | null
  /** The row's trimmed text, in the order of `StudyTable.columns`; '' where the value is missing. */
  values: string[]
  /** These stop a run only if the record is to be analysed. */
  badCells: BadCell[]
  slips?: Slip[]
}

/** A data set read as studies. */
export interface StudyTable {
  /** The data set's name, for messages. */
  source: string
  /** In a project, the name of the sheet. */
  sheet?: string
  /** The sheet's columns in its order, then any that were made in reading it. Names are unique. */
  columns: string[]
  /** The index in `columns` of the test's name, if there is one. */
  testColumn: number | null
  decimalMark: DecimalMark
  records: StudyRecord[]
  /** The tests that a RevMan review lists. One may have no rows. */
  listedTests?: string[]
  /** The data set's. */
  assessment?: Assessment
  /** What was assumed, the data set's own log included. */
  log: Entry[]
}
