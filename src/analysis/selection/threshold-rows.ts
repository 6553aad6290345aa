/** Reads the column of thresholds, and refuses rows that the model cannot take. */
import { InputError } from '../../common/input-error.ts'
import { groupBy } from '../../common/group-by.ts'
import { type Entry, warning } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { parseThresholds, TITRE, type TypedThreshold, unitInHeading, unitKey } from '../../data/cells/threshold.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { rowList } from '../../data/wording.ts'
import { countStudies } from '../../engine/arms.ts'
import { lackOfThresholds } from '../../engine/thresholds/fit-thresholds.ts'
import { rowsByStudy } from '../../engine/thresholds/intervals.ts'
import type { Options } from '../options/spec.ts'
import { requireColumn } from './columns.ts'
import { refuse, refuseCells, withValue } from './rows.ts'
import { type AnalysedRow, rowKey, type RowReader, type SelectedGroup } from './selected.ts'
import { disorderedCounts, evenTotals, repeatedThresholds, type Row, unequalTotals } from './tables-of-a-study.ts'

export function withThresholds(rows: readonly AnalysedRow[]): Row[] {
  return rows.map((row) => ({ ...row, threshold: Number(row.extra?.threshold) }))
}

export function lackWords(
  cause: 'one-threshold' | 'one-threshold-each',
  threshold: string | null,
): { reason: string; advice: string } {
  if (cause === 'one-threshold')
    return { reason: 'every study has the same threshold', advice: 'Leave out --threshold, to fit the ordinary model.' }
  return {
    reason: 'no study has results at two thresholds',
    advice: `To compare the studies' thresholds, use --covariate ${/\s/.test(threshold ?? '') ? `"${threshold}"` : threshold} --cvtype con in place of --threshold.`,
  }
}

function refuseImpossible(source: string, studies: readonly Row[][], { positive }: Options): void {
  const placed = (faults: string[]): string[] => faults.map((fault) => `${source}, ${fault}`)
  refuse('repeated-threshold', placed(studies.flatMap(repeatedThresholds)))
  refuse('totals-differ', placed(studies.flatMap(unequalTotals)))
  const faults = placed(studies.flatMap((study) => disorderedCounts(study, positive)))
  const other = positive === 'high' ? 'low' : 'high'
  if (faults.length > 0 && studies.every((study) => disorderedCounts(study, other).length === 0)) {
    const cure = `Every study is in order if ${other} values are positive: use --positive ${other}.`
    throw new InputError('wrong-direction', `${faults[0]} ${cure}`)
  }
  refuse(
    'counts-out-of-order',
    faults.map((fault) => `${fault} Correct the counts or the thresholds.`),
  )
}

function checkedGroups(groups: SelectedGroup[], source: string, options: Options): SelectedGroup[] {
  const studiesOfGroups = groups.map(({ rows }) => rowsByStudy(withThresholds(rows)))
  refuseImpossible(source, studiesOfGroups.flat(), options)
  // Among several groups this is one group's failure, and the others are still fitted.
  const only = groups.length === 1 ? studiesOfGroups[0].flat() : []
  const lack = countStudies(only) > 1 && lackOfThresholds(only)
  if (lack && (lack.cause === 'one-threshold' || lack.cause === 'one-threshold-each')) {
    const { reason, advice } = lackWords(lack.cause, options.threshold)
    throw new InputError(lack.cause, `${source}: ${reason}. ${advice}`)
  }
  return groups.map((group, index) => {
    const adjusted = evenTotals(studiesOfGroups[index])
    return { ...group, rows: studiesOfGroups[index].flat(), log: [...group.log, ...adjusted] }
  })
}

type Typed = (row: Pick<AnalysedRow, 'row' | 'test'>) => TypedThreshold | null | undefined

/** The commonest spelling of the one unit that a group's rows have. A bare number takes it too. */
function sharedUnit(rows: AnalysedRow[], typed: Typed, place: string): string | null {
  const units = rows.flatMap((row) => {
    const unit = typed(row)?.unit
    return unit ? { unit, row } : []
  })
  const kinds = [...groupBy(units, ({ unit }) => unitKey(unit)).values()]
  if (kinds.length > 1) {
    const each = kinds.map(([{ unit, row }]) => `${unit === TITRE ? 'titres' : unit} in row ${row.row} (${row.study})`)
    const message = `${place}: the thresholds are in different units: ${abridged(each)}. Convert them to one unit.`
    throw new InputError('mixed-units', message)
  }
  const spellings = [...groupBy(units, ({ unit }) => unit)].sort(([, a], [, b]) => b.length - a.length)
  return spellings.at(0)?.[0] ?? null
}

function contrarySigns(rows: AnalysedRow[], typed: Typed, { positive }: Options): Entry[] {
  const other = positive === 'high' ? 'low' : 'high'
  const contrary = rows.filter((row) => typed(row)?.positive === other).map(({ row }) => row)
  if (contrary.length === 0) return []
  const message = `The threshold's sign in ${rowList(contrary.sort((a, b) => a - b))} says that ${other} values are positive, but ${positive} values were taken as positive.`
  const advice = 'Check the signs, and which values are a positive result.'
  return [{ ...warning('threshold-sign', message, advice), rows: contrary }]
}

export function thresholdReader(table: StudyTable, options: Options): RowReader {
  const column = requireColumn(table, 'threshold', options.threshold ?? '')
  const all = parseThresholds(
    table.records.map(({ values }) => values[column]),
    table.decimalMark,
  )
  const byKey = new Map(table.records.map((record, at) => [rowKey(record), all[at]]))
  const typed: Typed = (row) => byKey.get(rowKey(row))
  const thresholdOf = (record: StudyRecord): number => typed(record)?.value ?? NaN
  const withUnit = (group: SelectedGroup): SelectedGroup => {
    const heading = table.columns[column]
    const unit = sharedUnit(group.rows, typed, `${table.source}, column "${heading}"`) ?? unitInHeading(heading)
    const rows = group.rows.map((row) => (unit === null ? row : { ...row, extra: { ...row.extra, unit } }))
    // With a set of counts for each threshold, what was read as the tests is the thresholds.
    const log = group.log.filter(({ code }) => code !== 'mixed-tests' || column !== table.testColumn)
    return { ...group, rows, log: [...log, ...contrarySigns(rows, typed, options)] }
  }

  return {
    usable(records, log) {
      const kept = withValue(records, table, column, { code: 'missing-threshold', what: 'threshold' }, log)
      const unread = kept.filter((record) => Number.isNaN(thresholdOf(record)))
      const notOne = 'is not a number. Enter one threshold, such as 15, ≥15 ng/mL or 1:10.'
      refuseCells('bad-threshold', table, unread, column, notOne)
      const offScale = kept.filter((record) => options.thresholdscale === 'log' && thresholdOf(record) <= 0)
      const notAbove = 'is not above 0, as the log scale needs. Use --thresholdscale linear.'
      refuseCells('threshold-off-scale', table, offScale, column, notAbove)
      return kept
    },
    extraOf: (record) => ({ threshold: thresholdOf(record) }),
    checked: (groups) => checkedGroups(groups.map(withUnit), table.source, options),
  }
}
