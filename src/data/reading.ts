import type { Entry } from '../common/log.ts'
import type { CountName, DecimalMark, StudyRecord, StudyTable } from './table.ts'

export const COUNT_NAMES: readonly CountName[] = ['tp', 'fp', 'fn', 'tn']
export const COUNT_ROLES = ['tp', 'fp', 'fn', 'tn', 'diseased', 'healthy', 'samplesize'] as const
export const LABEL_ROLES = ['subject', 'yearcolumn', 'testcolumn'] as const
export const ROLES = [...COUNT_ROLES, ...LABEL_ROLES] as const

/** Any two of an arm's three numbers give the third. */
export const ARM_ROLES = [
  { right: 'tp', wrong: 'fn', size: 'diseased', measure: 'sensitivity' },
  { right: 'tn', wrong: 'fp', size: 'healthy', measure: 'specificity' },
] as const

export type ArmRoles = (typeof ARM_ROLES)[number]
export type Measure = ArmRoles['measure']
export type CountRole = (typeof COUNT_ROLES)[number]
export type LabelRole = (typeof LABEL_ROLES)[number]
/** What a column can mean. Each is also the name of the option that chooses the column. */
export type Role = CountRole | LabelRole

/** The people in an arm; NaN if it lacks a count. */
export function armSize(record: StudyRecord, { right, wrong }: ArmRoles): number {
  return (record[right] ?? NaN) + (record[wrong] ?? NaN)
}

/** The people in a table; NaN if it lacks a count. */
export function peopleIn(record: StudyRecord): number {
  return armSize(record, ARM_ROLES[0]) + armSize(record, ARM_ROLES[1])
}

/** The options that say how data are read: `encoding` and `separator` act on a file, the rest on a data set. */
export const READ_OPTIONS = ['encoding', 'separator', 'sheet', 'decimal', 'headerrow', 'roundcounts', ...ROLES] as const
export type ReadOptionName = (typeof READ_OPTIONS)[number]

/** Fits both the options as written and as parsed. */
export type ReadOptions = { readonly [Name in ReadOptionName]?: string | string[] | number | boolean | null }

/** The read options that were given, as trimmed text. */
export type Given = Partial<Record<ReadOptionName, string>>

export function givenOptions(options: ReadOptions): Given {
  const texts = READ_OPTIONS.map((name) => [name, String(options[name] ?? '').trim()])
  return Object.fromEntries(texts.filter(([, text]) => text !== ''))
}

export function roundsCounts({ roundcounts = '' }: Given): boolean {
  return /^(y|yes|true)$/i.test(roundcounts)
}

/** Why the counts cannot be read without the user's help. */
export interface Doubt {
  code: string
  /** The cause and the question in plain words, without flags. */
  question: string
  /** The options that answer it; none when only other data will do. */
  options: ReadOptionName[]
  /** Ready answers, each to be laid over the current options. */
  choices: { label: string; options: Given }[]
  /** The cure on the command line. */
  flags: string
}

/** How a data set was understood. All but `table` is filled as far as it can be, even when there is a doubt. */
export interface Reading {
  /** Index into the data set's sheets. */
  sheet: number
  /** From 1; 0 when there is no header. */
  headerRow: number
  /** The sheet's columns ("Column 3" where it has no name), then any that were made in reading it. */
  columns: string[]
  /** Indexes into `columns`. With several tables on a row, the counts are the first table's. */
  roles: Record<Role, number | null>
  /** The count columns of each table on a row. */
  countSets: Partial<Record<CountRole | Measure | 'prevalence', number>>[]
  /** For each column that was made by unpacking a cell such as 12/15, the sheet's column. */
  origins: Record<number, number>
  decimalMark: DecimalMark
  /** Exactly one of `table` and `doubt` is null. */
  table: StudyTable | null
  doubt: Doubt | null
  /** What was assumed, the data set's own log included. */
  log: Entry[]
}
