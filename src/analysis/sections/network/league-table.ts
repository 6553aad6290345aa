/** Every test against every other, in one square. */
import { inChunks, numbers, table, texts } from '../../../document/blocks.ts'
import { ratioWithLimits } from '../../../document/format.ts'
import type { Table } from '../../../document/types.ts'
import type { Estimate } from '../../../engine/results.ts'
import { studiesOfBoth } from '../../answer/rows.ts'
import { adjustedClause, limitsName, type Result } from '../../answer/answer.ts'
import { pairMark } from '../../answer/names.ts'

/** More do not fit across a page. */
const MOST_COLUMNS = 4
const INDIRECT = '*'

/** Exact for limits from the log scale, and for quantiles. */
function inverted(ratio: Estimate | null): Pick<Estimate, 'estimate' | 'lower' | 'upper'> | null {
  if (!ratio || ratio.estimate === 0) return null
  return {
    estimate: 1 / ratio.estimate,
    lower: ratio.upper ? 1 / ratio.upper : null,
    upper: ratio.lower ? 1 / ratio.lower : null,
  }
}

export function leagueTables(result: Result): Table[] {
  const { run, lead } = result
  const { summaries, contrasts } = lead
  const cell = (row: number, column: number): string => {
    const pair = contrasts.find(
      ({ level, against }) => level === Math.max(row, column) && against === Math.min(row, column),
    )
    if (!pair) return summaries[row].name
    const arm = column > row ? 'sensitivity' : 'specificity'
    const ratio = column > row ? inverted(pair.ratios[arm]) : pair.ratios[arm]
    const isIndirect = studiesOfBoth(summaries[row].rows, summaries[column].rows) === 0
    return ratioWithLimits(ratio) + (ratio ? (isIndirect ? INDIRECT : '') + pairMark(summaries, pair, arm) : '')
  }
  const places = [...summaries.keys()]
  const pieces = inChunks(places, Math.ceil(places.length / Math.ceil(places.length / MOST_COLUMNS)))
  return pieces.map((columns, piece) => {
    const cells = places.map((row) => columns.map((column) => cell(row, column)))
    const part = pieces.length > 1 ? ` (part ${piece + 1} of ${pieces.length})` : ''
    return table(
      `League table: relative sensitivity and specificity${adjustedClause(result)}, with ${limitsName(result)} intervals${part}`,
      [...texts(run.columns.covariate ?? ''), ...numbers(...columns.map((column) => summaries[column].name))],
      cells.map((line, row) => [summaries[row].name, ...line]),
      [
        "Sensitivity is above the diagonal of names, and specificity below it. Each cell is the row's value divided by the column's, so a ratio above 1 favours the row.",
        ...(cells.flat().some((text) => text.includes(INDIRECT)) ? [`${INDIRECT}Indirect: no study gave both.`] : []),
      ],
    )
  })
}
