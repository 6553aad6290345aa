/** From the table's records to rows that can be fitted. */
import { InputError } from '../../common/input-error.ts'
import type { Entry } from '../../common/log.ts'
import { counted, listed } from '../../common/wording.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import type { SlipCode, StudyRecord, StudyTable } from '../../data/table.ts'
import { rowList } from '../../data/wording.ts'
import type { AnalysedRow } from './selected.ts'

const FAULTS_SHOWN = 10

export function refuse(code: string, faults: readonly string[]): void {
  if (faults.length === 0) return
  const rest =
    faults.length > FAULTS_SHOWN ? [`There are ${counted(faults.length - FAULTS_SHOWN, 'more such cell')}.`] : []
  throw new InputError(code, [...faults.slice(0, FAULTS_SHOWN), ...rest].join('\n'))
}

export function refuseBadCounts(records: readonly StudyRecord[]): void {
  refuse(
    'bad-count',
    records.flatMap((record) => record.badCells.map((cell) => cell.message)),
  )
}

export function refuseBadNumbers(
  table: StudyTable,
  records: readonly StudyRecord[],
  column: number,
  cure: string,
): void {
  const faults = records
    .filter((record) => parseNumber(record.values[column], table.decimalMark) === null)
    .map(
      ({ row, study, values }) =>
        `${table.source}, row ${row} (${study}), column "${table.columns[column]}": "${values[column]}" is not a number. ` +
        `Correct it, or ${cure}.`,
    )
  refuse('bad-covariate', faults)
}

/** Leaves out the records that are `lacking`, with a warning that names them. */
export function without(
  records: readonly StudyRecord[],
  lacking: (record: StudyRecord) => boolean,
  warning: { code: string; because: string; advice: string },
  log: Entry[],
): StudyRecord[] {
  const left = records.filter(lacking)
  const names = left.map((record) => record.study)
  if (names.length > 0) {
    const message = `Left out ${counted(names.length, 'row')} ${warning.because}: ${listed(names)}.`
    log.push({
      level: 'warning',
      code: warning.code,
      message,
      advice: warning.advice,
      rows: left.map(({ row }) => row),
    })
  }
  return records.filter((record) => !lacking(record))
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
  return {
    study,
    tp: diseased.tp,
    fp: healthy.fp,
    fn: diseased.fn,
    tn: healthy.tn,
    row,
    test,
    level,
    ...(derived && { derived }),
  }
}

/** Whether it gives sensitivity or specificity. Large sheets have many rows that give neither. */
export function hasCounts(record: StudyRecord): boolean {
  const { tp, fp, fn, tn } = toRow(record, null)
  return tp + fp + fn + tn > 0
}

export function withUsableCounts(records: readonly StudyRecord[], log: Entry[]): StudyRecord[] {
  const advice = 'Fill in the counts if the study reported them.'
  const sizes = (record: StudyRecord): [number, number] => {
    const { tp, fp, fn, tn } = toRow(record, null)
    return [tp + fn, fp + tn]
  }
  const empty = (record: StudyRecord): boolean => !hasCounts(record)
  const kept = without(records, empty, { code: 'empty-row', because: 'with no usable counts', advice }, log)
  const halves = [
    ['specificity', 'TP and FN'],
    ['sensitivity', 'FP and TN'],
  ]
  halves.forEach(([informs, counts], arm) => {
    const halved = kept.filter((record) => sizes(record)[arm] === 0)
    const names = halved.map((record) => record.study)
    if (names.length === 0) return
    const studies = new Set(names)
    const hasOthers = kept.some((record) => sizes(record)[arm] > 0 && studies.has(record.study))
    const where = hasOthers ? `, in ${rowList(halved.map(({ row }) => row))}` : ''
    const message = `Only ${informs} is used from ${listed(names)}${where}: of ${counts}, one is missing or both are 0.`
    log.push({ level: 'warning', code: 'missing-arm', message, advice, rows: halved.map(({ row }) => row) })
  })
  return kept
}
