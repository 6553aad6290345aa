/** What the forest plots of studies, groups, ratios and refits have in common. */
import { whole } from '../../common/wording.ts'
import { unavailable } from '../../document/blocks.ts'
import { proportionAxis } from '../../document/plots/axes.ts'
import { MOST_FOREST_ROWS, type ForestRow } from '../../document/plots/forest.ts'
import type { Callout } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { ARM_NAMES } from '../names.ts'

export const PROPORTION_PANELS = ARMS.map((arm) => ({ title: ARM_NAMES[arm], axis: proportionAxis(undefined, 2) }))

/** `label` is "95% CI" or the like. */
export function armHeadings(label: string): string[] {
  return ARMS.map((arm) => `${ARM_NAMES[arm]}, % (${label})`)
}

export function tooLongForAForest(rows: number): Callout | null {
  if (rows <= MOST_FOREST_ROWS) return null
  return unavailable('forest plot', `It would have ${whole(rows)} rows, and at most ${MOST_FOREST_ROWS} can be drawn.`)
}

export function headingRow(text: string): ForestRow {
  return { role: 'heading', cells: [text], estimates: [], series: 0 }
}
