/** The answer's tables. */
import { numbers, table, texts } from '../../../document/blocks.ts'
import { percentWithLimits } from '../../../document/format.ts'
import type { Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import { ARM_NAMES, confidence } from '../../answer/names.ts'
import { inReadingOrder, isOnCurve, type Result } from '../../answer/result.ts'
import { extrasOf, observed } from '../../answer/rows.ts'
import type { Group, Run } from '../../answer/run.ts'
import {
  accuracyCells,
  ARM_COLUMNS,
  basisClause,
  limitsName,
  RATIO_COLUMNS,
  ratioCells,
  studiesCell,
  studiesNotes,
} from '../../answer/wording.ts'
import type { AnalysedRow } from '../../selection/selected.ts'

function ownResultsTable(run: Run, { rows }: Group): Table {
  const tests = new Set(rows.map((row) => row.test))
  const nameOf = (row: AnalysedRow): string => {
    const details = [...new Set([tests.size > 1 ? row.test : null, row.level, ...extrasOf(row)])]
      .filter(Boolean)
      .join(', ')
    return rows.length > 1 ? `${row.study} (${details || `row ${row.row}`})` : row.study
  }
  return table(
    `Accuracy, with exact ${confidence(run)} confidence intervals`,
    [...texts('Study'), ...ARM_COLUMNS],
    rows.map((row) => [nameOf(row), ...ARMS.map((arm) => percentWithLimits(observed(run, row)[arm]))]),
  )
}

export function summaryTable(result: Result): Table {
  const { run, group, answer } = result
  if (group.studies === 1) return ownResultsTable(run, group)
  const rows = inReadingOrder(run, answer.summaries).map((each) => [
    each.name,
    studiesCell(each.studiesByArm),
    ...accuracyCells(each),
    ...ratioCells(each),
  ])
  const [first] = answer.summaries
  return table(
    `${first && isOnCurve(first) ? 'Points on the summary curve' : 'Summary accuracy'}${basisClause(result)}, with ${limitsName(result)} intervals`,
    [
      ...texts(first?.label == null ? 'Analysis' : (run.columns.covariate ?? '')),
      ...numbers('Studies', ...Object.values(ARM_NAMES)),
      ...RATIO_COLUMNS,
    ],
    rows,
    [
      'LR: likelihood ratio.',
      answer.inference === 'bayes' && `Estimates are medians from the ${answer.modelName}.`,
      ...studiesNotes(rows.map(([, studies]) => studies)),
      answer.actsOnlyOn && `The model lets only ${answer.actsOnlyOn} depend on ${run.columns.covariate}.`,
    ],
  )
}
