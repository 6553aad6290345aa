/** Reads the column of thresholds, and refuses rows that the model cannot take. */
import { InputError } from '../../common/input-error.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import { quoted } from '../../data/wording.ts'
import { countStudies } from '../../engine/arms.ts'
import { lackOfThresholds } from '../../engine/thresholds/fit-thresholds.ts'
import { rowsByStudy } from '../../engine/thresholds/intervals.ts'
import type { Options } from '../options/spec.ts'
import { requireColumn } from './columns.ts'
import { refuse, without } from './rows.ts'
import type { AnalysedRow, RowReader, SelectedGroup } from './selected.ts'
import { disorderedCounts, evenTotals, repeatedThresholds, type Row, unequalTotals } from './tables-of-a-study.ts'

export function withThresholds(rows: readonly AnalysedRow[]): Row[] {
  return rows.map((row) => ({ ...row, threshold: Number(row.extra?.threshold) }))
}

export function lackWords(
  cause: 'one-threshold' | 'one-threshold-each',
  threshold: string | null,
): { reason: string; advice: string } {
  switch (cause) {
    case 'one-threshold':
      return {
        reason: 'every study has the same threshold',
        advice: 'Leave out --threshold, to fit the ordinary model.',
      }
    case 'one-threshold-each':
      return {
        reason: 'no study has results at two thresholds',
        advice: `To compare the studies' thresholds, use --covariate ${/\s/.test(threshold ?? '') ? `"${threshold}"` : threshold} --cvtype con in place of --threshold.`,
      }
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
    // Here a study is meant to have several rows.
    const log = group.log.filter(({ code }) => code !== 'repeated-study')
    return { ...group, rows: studiesOfGroups[index].flat(), log: [...log, ...adjusted] }
  })
}

export function thresholdReader(table: StudyTable, options: Options): RowReader {
  const column = requireColumn(table, 'threshold', options.threshold ?? '')
  const thresholdOf = (record: StudyRecord): number => parseNumber(record.values[column], table.decimalMark) ?? NaN
  const faultsOf = (records: StudyRecord[], fault: string): string[] =>
    records.map(
      ({ row, study, values }) =>
        `${table.source}, row ${row} (${study}), column "${table.columns[column]}": ${quoted(values[column])} ${fault}`,
    )
  return {
    usable(records, log) {
      const advice = 'Fill in the threshold to include them.'
      const warning = { code: 'missing-threshold', because: `with no "${table.columns[column]}"`, advice }
      const kept = without(records, ({ values }) => values[column] === '', warning, log)
      const unread = kept.filter((record) => Number.isNaN(thresholdOf(record)))
      refuse(
        'bad-threshold',
        faultsOf(unread, 'is not a number. Enter the threshold alone, with no unit and no < or >.'),
      )
      const offScale = kept.filter((record) => options.thresholdscale === 'log' && thresholdOf(record) <= 0)
      refuse(
        'threshold-off-scale',
        faultsOf(offScale, 'is not above 0, as the log scale needs. Use --thresholdscale linear.'),
      )
      return kept
    },
    extraOf: (record) => ({ threshold: thresholdOf(record) }),
    checked: (groups) => checkedGroups(groups, table.source, options),
  }
}
