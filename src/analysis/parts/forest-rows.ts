/** What the forest plots of studies, groups, ratios and refits have in common. */
import { whole } from '../../common/wording.ts'
import { unavailable } from '../../document/blocks.ts'
import { fixed, MISSING } from '../../document/format.ts'
import { proportionAxis } from '../../document/plots/axes.ts'
import { type ForestRow, MOST_FOREST_ROWS } from '../../document/plots/forest.ts'
import type { Callout } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Estimate } from '../../engine/results.ts'
import { ARM_NAMES, confidence } from '../names.ts'
import type { Run } from '../run.ts'

export const PROPORTION_PANELS = ARMS.map((arm) => ({ title: ARM_NAMES[arm], axis: proportionAxis(undefined, 2) }))

export function armHeadings(run: Run): string[] {
  return ARMS.map((arm) => `${ARM_NAMES[arm]} (${confidence(run)} CI)`)
}

export function compactInterval(value: Estimate | null, decimals = 2): string {
  if (!value) return MISSING
  const limits = value.lower === null ? '' : ` (${fixed(value.lower, decimals)}, ${fixed(value.upper, decimals)})`
  return fixed(value.estimate, decimals) + limits
}

export function tooLongForAForest(rows: number): Callout | null {
  if (rows <= MOST_FOREST_ROWS) return null
  return unavailable('forest plot', `It would have ${whole(rows)} rows, and at most ${MOST_FOREST_ROWS} can be drawn.`)
}

export function headingRow(text: string): ForestRow {
  return { role: 'heading', cells: [text], estimates: [], series: 0 }
}
