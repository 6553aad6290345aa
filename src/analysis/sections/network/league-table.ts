/** Every test against every other, in one square. */
import { joined } from '../../../common/wording.ts'
import { numbers, table, texts } from '../../../document/blocks.ts'
import { evenChunks } from '../../../document/chunks.ts'
import { ratioWithLimits } from '../../../document/format.ts'
import type { Table } from '../../../document/types.ts'
import type { Estimate } from '../../../engine/results.ts'
import { placeClause, poorMark } from '../../answer/names.ts'
import { contrastOf, freeArms, levelsOf, type Result } from '../../answer/result.ts'
import { basisClause, limitsName } from '../../answer/wording.ts'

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
  const { run, answer } = result
  const summaries = levelsOf(answer).map((each) => ({ ...each, name: each.label ?? '' }))
  const arms = freeArms(answer)
  const cell = (row: number, column: number): string => {
    const pair = contrastOf(answer, summaries[Math.max(row, column)], summaries[Math.min(row, column)])
    if (!pair) return summaries[row].name
    const arm = arms[column > row ? 0 : arms.length - 1]
    const ratio = column > row ? inverted(pair[`${arm}Ratio`]) : pair[`${arm}Ratio`]
    return ratioWithLimits(ratio) + (ratio ? (pair.directStudies === 0 ? INDIRECT : '') + poorMark(pair, arm) : '')
  }
  const places = [...summaries.keys()]
  const pieces = evenChunks(places, MOST_COLUMNS)
  return pieces.map((columns, piece) => {
    const cells = places.map((row) => columns.map((column) => cell(row, column)))
    const part = pieces.length > 1 ? ` (part ${piece + 1} of ${pieces.length})` : ''
    return table(
      `League table: relative ${joined(arms)}${placeClause(summaries[0])}${basisClause(result)}, with ${limitsName(result)} intervals${part}`,
      [...texts(run.columns.covariate ?? ''), ...numbers(...columns.map((column) => summaries[column].name))],
      cells.map((line, row) => [summaries[row].name, ...line]),
      [
        `${arms.length > 1 ? 'Sensitivity is above the diagonal of names, and specificity below it. ' : ''}Each cell is the row's value divided by the column's, so a ratio above 1 favours the row.`,
        cells.flat().some((text) => text.includes(INDIRECT)) && `${INDIRECT}Indirect: no study gave both.`,
      ],
    )
  })
}
