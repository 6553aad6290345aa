/** Doubts about the data that stop an analysis until the user corrects, leaves out or accepts the rows. */
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import type { Offer } from '../../common/log.ts'
import { labelKey } from '../../data/records/spellings.ts'
import { twinsAmong } from '../../data/slips/among-studies.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { quoted, rowList } from '../../data/wording.ts'
import type { Options } from '../options/spec.ts'
import type { AnalysedRow } from './selected.ts'

export interface DataDoubt {
  code: 'same-people' | 'whole-and-parts' | 'missing-code' | 'same-counts' | 'size-disagrees'
  /** What was found, in plain words. */
  finding: string
  /** Each study in doubt, with its rows in the sheet, from 1. Any of them can be given to `exclude` or `accept`. */
  studies: { study: string; rows: number[] }[]

  /** The ways on that suit this doubt alone, the likeliest first. */
  offers: Offer[]
}

/** A row to be analysed, with its cells. */
export interface JudgedRow extends AnalysedRow {
  record: StudyRecord
}

export interface Scene {
  table: StudyTable
  options: Options
}

export function accepts({ accept }: Options): (study: string) => boolean {
  const keys = new Set(accept.map(labelKey))
  return (study) => keys.has('all') || keys.has(labelKey(study))
}

/** The two ways on that every doubt has, as options to lay over the analysis's. */
export function usualWays({ studies }: DataDoubt, options: Options): Record<'exclude' | 'accept', Offer['options']> {
  const names = studies.map(({ study }) => study)
  return { exclude: { exclude: [...options.exclude, ...names] }, accept: { accept: [...options.accept, ...names] } }
}

/** "Birch 2003 (rows 4 and 5)", "Arora 2006 (rows 2 to 20)". */
export function placesOf({ studies }: DataDoubt): string[] {
  return studies.map(({ study, rows }) => {
    const isRun = rows.length > 2 && rows.every((row, at) => row === rows[0] + at)
    return `${study} (${isRun ? `rows ${rows[0]} to ${rows.at(-1)}` : rowList(rows)})`
  })
}

function flag(name: string, value: string): string {
  return `--${name} ${/^[\w.-]+$/.test(value) ? value : value.includes('"') ? `'${value}'` : `"${value}"`}`
}

function flagsOf(changes: Offer['options'], options: Options): string {
  const flags = Object.entries(changes).flatMap(([name, value = []]) => {
    const given: unknown[] = [options[name as keyof Options]].flat()
    return [value].flat().flatMap((item) => (item === '' || given.includes(item) ? [] : flag(name, item)))
  })
  return flags.join(' ')
}

const MOST_LISTED = 100

function linesOf(doubt: DataDoubt, options: Options): string[] {
  const places = placesOf(doubt)
  const [{ study }] = doubt.studies
  const name = places.length === 1 ? study : 'STUDY'
  const it = places.length === 1 ? 'the study' : 'a study'
  return [
    doubt.finding,
    ...places.slice(0, MOST_LISTED).map((place) => `  ${place}`),
    ...(places.length > MOST_LISTED ? [`  and ${places.length - MOST_LISTED} more`] : []),
    'Correct the data, or:',
    ...doubt.offers.map(({ label, options: changes }) => `  ${label}: ${flagsOf(changes, options)}`),
    `  Leave ${it} out: ${flag('exclude', name)}`,
    `  Analyse it as it stands: ${flag('accept', name)}${places.length > 1 ? ' for each, or --accept all' : ''}`,
  ]
}

/** Its message is for the command line. The window and plans read `doubts`. */
export class DoubtError extends InputError {
  readonly doubts: DataDoubt[]

  constructor(doubts: DataDoubt[], { table, options }: Scene) {
    const texts = doubts.slice(0, MOST_LISTED).map((doubt) => linesOf(doubt, options).join('\n'))
    if (doubts.length > MOST_LISTED) texts.push(`There are ${doubts.length - MOST_LISTED} more such doubts.`)
    super('data-in-doubt', `${table.source}: ${texts.join('\n\n')}`)
    this.doubts = doubts
  }
}

function ofOneRow(code: DataDoubt['code'], { study, row }: StudyRecord, finding: string): DataDoubt {
  return { code, finding, studies: [{ study, rows: [row] }], offers: [] }
}

/** One 999 may be a count. The same code in two cells is not, whether in one row or in two. */
function missingCodes(records: StudyRecord[]): DataDoubt[] {
  const cells = records.flatMap((record) =>
    (record.slips ?? []).flatMap(({ code, detail = '' }) => (code === 'missing-code' ? { record, detail } : [])),
  )
  const repeated = [...groupBy(cells, ({ detail }) => detail.split(' ')[1]).values()].filter((own) => own.length > 1)
  return [...groupBy(repeated.flat(), ({ record }) => record)].map(([record, own]) => {
    const counts = own.map(({ detail }) => detail).join(', ')
    const finding = `A count looks like a code for a missing value (${counts}). If it was not reported, its cell should be blank.`
    return ofOneRow('missing-code', record, finding)
  })
}

function overSampleSize(record: StudyRecord): DataDoubt[] {
  const slip = record.slips?.find(({ isOverSize }) => isOverSize)
  if (!slip) return []
  const finding = `The four counts add up to more than the sample size in ${quoted(slip.about ?? '')}: ${slip.detail}.`
  return [ofOneRow('size-disagrees', record, finding)]
}

/** The slips of typing in one group's rows, but for those that are accepted. */
export function mistyped(records: StudyRecord[], isAccepted: (study: string) => boolean): DataDoubt[] {
  const twice = twinsAmong(records)
    .filter(([first]) => !isAccepted(first.study))
    .map(([first, second]) => {
      const finding = `One table seems to be entered twice: ${quoted(second.study)} has the same four counts as ${quoted(first.study)} (row ${first.row}).`
      return ofOneRow('same-counts', second, finding)
    })
  const doubts = [...missingCodes(records), ...twice, ...records.flatMap(overSampleSize)]
  return doubts.filter(({ studies }) => !isAccepted(studies[0].study))
}
