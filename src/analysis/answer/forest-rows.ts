/** What the forest plots of studies, groups, ratios and refits have in common. */
import { whole } from '../../common/wording.ts'
import { unavailable } from '../../document/blocks.ts'
import { axisOver, inPercent, type Axis } from '../../document/plots/axes.ts'
import { MOST_FOREST_ROWS, type ForestRow } from '../../document/plots/forest.ts'
import type { Callout } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import type { Arm } from '../../engine/types.ts'
import { ARM_NAMES } from './names.ts'

/** Two panels stand too close for a percent sign on their ticks. */
export function proportionPanel(arm: Arm, axis: Axis = axisOver([0, 1], undefined, 2)): { title: string; axis: Axis } {
  return { title: `${ARM_NAMES[arm]}, %`, axis: inPercent(axis, '') }
}

export const PROPORTION_PANELS = ARMS.map((arm) => proportionPanel(arm))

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
