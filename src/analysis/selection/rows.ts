/** From the table's records to rows that can be fitted. */
import { InputError } from '../../common/input-error.ts'
import { type Entry, warning } from '../../common/log.ts'
import { counted, listed } from '../../common/wording.ts'
import type { SlipCode, StudyRecord, StudyTable } from '../../data/table.ts'
import { quoted, rowList } from '../../data/wording.ts'
import { ARMS, otherArm, sizeOf, tallyOf } from '../../engine/arms.ts'
import { totalOf } from './people.ts'
import type { AnalysedRow } from './selected.ts'

const FAULTS_SHOWN = 10

export function refuse(code: string, faults: readonly string[]): void {
  if (faults.length === 0) return
  const rest =
    faults.length > FAULTS_SHOWN ? [`There are ${counted(faults.length - FAULTS_SHOWN, 'more such cell')}.`] : []
  throw new InputError(code, [...faults.slice(0, FAULTS_SHOWN), ...rest].join('\n'))
}

/** `fault` completes a sentence about each record's value in the column. */
export function refuseCells(
  code: string,
  table: StudyTable,
  records: StudyRecord[],
  column: number,
  fault: string,
): void {
  const faults = records.map(
    ({ row, study, values }) =>
      `${table.source}, row ${row} (${study}), column "${table.columns[column]}": ${quoted(values[column])} ${fault}`,
  )
  refuse(code, faults)
}

/** Leaves out the records that are `lacking`, with a warning that names them. */
export function without(
  records: readonly StudyRecord[],
  lacking: (record: StudyRecord) => boolean,
  { code, because, advice }: { code: string; because: string; advice: string },
  log: Entry[],
): StudyRecord[] {
  const left = records.filter(lacking)
  const names = left.map((record) => record.study)
  if (names.length > 0) {
    const message = `Left out ${counted(names.length, 'row')} ${because}: ${listed(names)}.`
    log.push({ ...warning(code, message, advice), rows: left.map(({ row }) => row) })
  }
  return records.filter((record) => !lacking(record))
}

/** Leaves out those with no value in the column. `from` is such as ", from both models". */
export function withValue(
  records: readonly StudyRecord[],
  { columns }: StudyTable,
  column: number,
  { code, what, from = '' }: { code: string; what: string; from?: string },
  log: Entry[],
): StudyRecord[] {
  const words = { code, because: `with no "${columns[column]}"${from}`, advice: `Fill in the ${what} to include them.` }
  return without(records, ({ values }) => values[column] === '', words, log)
}

/** An arm with a missing count is left out whole: its other count alone would read as 0% or 100%. */
export function toRow(
  { row, study, test, tp, fp, fn, tn, slips = [] }: StudyRecord,
  level: string | null,
): AnalysedRow {
  const diseased = tp === null || fn === null ? { tp: 0, fn: 0 } : { tp, fn }
  const healthy = fp === null || tn === null ? { fp: 0, tn: 0 } : { fp, tn }
  const has = (code: SlipCode): boolean => slips.some((slip) => slip.code === code)
  const derived = has('counts-worked-out') ? 'worked-out' : has('counts-rounded') && 'rounded'
  const counts = { tp: diseased.tp, fp: healthy.fp, fn: diseased.fn, tn: healthy.tn }
  return { study, ...counts, row, test, level, ...(derived && { derived }) }
}

/** Whether it gives sensitivity or specificity. Large sheets have many rows that give neither. */
export function hasCounts(record: StudyRecord): boolean {
  return totalOf(toRow(record, null)) > 0
}

export function withUsableCounts(records: readonly StudyRecord[], log: Entry[]): StudyRecord[] {
  const advice = 'Fill in the counts if the study reported them.'

  const empty = (record: StudyRecord): boolean => !hasCounts(record)
  const kept = without(records, empty, { code: 'empty-row', because: 'with no usable counts', advice }, log)
  for (const arm of ARMS) {
    const hasArm = (record: StudyRecord): boolean => sizeOf(tallyOf(toRow(record, null), arm)) > 0
    const halved = kept.filter((record) => !hasArm(record))
    const names = halved.map((record) => record.study)
    if (names.length === 0) continue
    const studies = new Set(names)
    const hasOthers = kept.some((record) => hasArm(record) && studies.has(record.study))
    const where = hasOthers ? `, in ${rowList(halved.map(({ row }) => row))}` : ''
    const counts = arm === 'sensitivity' ? 'TP and FN' : 'FP and TN'
    const message = `Only ${otherArm(arm)} is used from ${listed(names)}${where}: of ${counts}, one is missing or both are 0.`
    log.push({ ...warning('missing-arm', message, advice), rows: halved.map(({ row }) => row) })
  }
  return kept
}
