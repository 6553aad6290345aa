/** The rows that the user has asked for. */
import { groupBy } from '../../common/group-by.ts'
import { InputError } from '../../common/input-error.ts'
import { type Entry, note, warning } from '../../common/log.ts'
import { nearest } from '../../common/nearest.ts'
import { abridged, counted, listed } from '../../common/wording.ts'
import { BRING_BACK, markOf } from '../../data/slips/warnings.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import type { Options, OptionValues } from '../options/spec.ts'
import type { AdjusterColumn } from './adjusters.ts'
import { findValue, requireColumn, sortedDistinct } from './columns.ts'
import { keepCommonest } from './commonest.ts'
import { conditionClause } from './condition-words.ts'
import { readCondition, type Rule } from './conditions.ts'
import { accepts } from './doubts.ts'
import { without } from './rows.ts'
import type { Exclusions } from './selected.ts'

/** To lay over a run's options, for a table that holds only rows that it has already fitted. */
export const ALREADY_CHOSEN: OptionValues = { exclude: [], excludeif: [], only: [], commonest: '', accept: ['all'] }

export interface Choice {
  records: StudyRecord[]
  /** The studies of `exclude`. */
  named: Set<string>
  only: Rule[]
  excludeif: Rule[]
  /** The condition that `commonest` kept each record by. */
  commonest: Map<StudyRecord, string>
}

export function testsOf(table: StudyTable, records = table.records): string[] {
  const tests = records.map((record) => record.test ?? '')
  return sortedDistinct(tests, table.decimalMark)
}

function ofTest(table: StudyTable, wanted: string, log: Entry[]): StudyRecord[] {
  const tests = [...new Set([...testsOf(table), ...(table.listedTests ?? [])])]
  const test = findValue(wanted, tests, table.decimalMark)
  if (test !== null) {
    const advice = 'Fill in the name to include them.'
    const words = { code: 'missing-test', because: 'with no name of a test', advice }
    const named = without(table.records, (record) => record.test === null, words, log)
    return named.filter((record) => record.test === test)
  }
  throw new InputError(
    'unknown-test',
    tests.length === 0
      ? `${table.source} has no column of test names, so test="${wanted}" selects nothing. Leave test out, or name the column with testcolumn.`
      : `${table.source} has no test "${wanted}". Its tests are ${listed(tests)}.`,
  )
}

function studiesNamed(table: StudyTable, names: readonly string[]): Set<string> {
  if (names.length === 0) return new Set()
  const studies = [...new Set(table.records.map((record) => record.study))]
  const find = (name: string): string => {
    const study = findValue(name, studies, table.decimalMark)
    if (study !== null) return study
    throw new InputError(
      'unknown-study',
      `${table.source} has no study "${name}" to exclude. The nearest is "${nearest(name, studies)}".`,
    )
  }
  return new Set(names.map(find))
}

function notCompared({ column, index, notNumbers }: Rule, records: StudyRecord[], fate: string): Entry[] {
  const texts = new Set(notNumbers)
  const unread = records.filter(({ values }) => texts.has(values[index]))
  if (unread.length === 0) return []
  const places = unread.map(({ study, values }) => `${study} ("${values[index]}")`)
  const message = `Rows whose "${column}" is not a number were ${fate}: ${abridged(places, 5)}.`
  const advice = 'Enter a number, or choose these rows by their value.'
  return [{ ...warning('not-compared', message, advice), rows: unread.map(({ row }) => row) }]
}

function markedRows(records: StudyRecord[], isAccepted: boolean): Entry[] {
  return [...groupBy(records, markOf)].map(([mark, own]) => {
    const places = abridged(own.map(({ study, row }) => `${study} (row ${row})`))
    const rows = own.map(({ row }) => row)
    if (!isAccepted) {
      return {
        ...warning('marked-row', `Left out ${counted(own.length, 'row')} ${mark}: ${places}.`, BRING_BACK),
        rows,
      }
    }
    const message = `Analysed as asked, though ${mark}: ${places}.`
    return { ...warning('marked-row-accepted', message, 'Check that these rows belong in the review.'), rows }
  })
}

export function chooseRecords(table: StudyTable, options: Options, log: Entry[] = []): Choice {
  let records = options.test === null ? table.records : ofTest(table, options.test, log)
  const named = studiesNamed(table, options.exclude)
  const only = options.only.map((text) => readCondition(table, 'only', text))
  const excludeif = options.excludeif.map((text) => readCondition(table, 'excludeif', text))
  const leaveOut = (reason: string, unwanted: (record: StudyRecord) => boolean): void => {
    const names = records.filter(unwanted).map((record) => record.study)
    records = records.filter((record) => !unwanted(record))
    const which = names.length > 0 ? `: ${listed(names)}` : ''
    log.push(note('excluded', `Left out ${counted(names.length, 'row')} ${reason}${which}.`))
  }
  for (const rule of only) {
    log.push(...notCompared(rule, records, 'left out'))
    const before = records.length
    records = records.filter(rule.meets)
    log.push(note('kept', `Kept ${records.length} of ${counted(before, 'row')}: those ${conditionClause(rule.text)}.`))
  }
  for (const rule of excludeif) {
    log.push(...notCompared(rule, records, 'kept'))
    leaveOut(conditionClause(rule.text), rule.meets)
  }
  const isAccepted = accepts(options)
  const isMarked = (record: StudyRecord): boolean => markOf(record) !== null
  const unwanted = new Set(records.filter((record) => isMarked(record) && !isAccepted(record.study)))
  log.push(...markedRows([...unwanted], false))
  records = records.filter((record) => !unwanted.has(record))
  // Before `exclude`, so that unticking a study cannot change which value is the commonest.
  const commonest = new Map<StudyRecord, string>()
  if (options.commonest !== null) {
    const column = requireColumn(table, 'commonest', options.commonest)
    records = keepCommonest(records, column, { table, options }, commonest, log)
  }
  if (named.size > 0) leaveOut('as asked', (record) => named.has(record.study))
  log.push(...markedRows(records.filter(isMarked), true))
  return { records, named, only, excludeif, commonest }
}

/** What the options take out of a group, given all the records that would belong to it. */
export function exclusionsOf(
  all: StudyRecord[],
  { named, only, excludeif, commonest }: Choice,
  covariate: number | null,
  adjusters: readonly AdjusterColumn[],
): Exclusions | undefined {
  const records = all.filter((record) => only.every((rule) => rule.meets(record)))
  const lacked = adjusters.filter(({ index }) => records.some((record) => record.values[index] === ''))
  const usual = [...new Set(records.flatMap((record) => commonest.get(record) ?? []))]
  const found: Exclusions = {
    studies: [...named].filter((study) => records.some((record) => record.study === study)),
    rules: excludeif.filter(({ meets }) => records.some(meets)).map(({ text }) => text),
    lackedCovariate: covariate !== null && records.some((record) => record.values[covariate] === ''),
    ...(lacked.length > 0 && { lackedAdjusters: lacked.map(({ name }) => name) }),
    ...(only.length > 0 && { only: only.map(({ text }) => text) }),
    ...(usual.length > 0 && { commonest: usual }),
  }
  const isChosen = [found.studies, found.rules, lacked, only, usual].some((own) => own.length > 0)
  return isChosen || found.lackedCovariate ? found : undefined
}
