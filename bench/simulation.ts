/** How often a fit fails, and how often its 95% limits hold the truth, over the whole range of reviews. */
import type { Fit } from '../src/engine/results.ts'
import { fitGroup } from '../src/engine/summary/fit-group.ts'
import { nonFinite } from '../test/support/fits.ts'
import { drawScenario, seeded, type Truth } from '../test/support/simulate.ts'
import { milliseconds, report } from './measure.ts'

const SIZES = [2, 3, 5, 10, 30, 100]
const DRAWS = 600

interface Result {
  fit: Fit
  truth: Truth
}

const share = (flags: boolean[]): string => `${((100 * flags.filter(Boolean).length) / flags.length).toFixed(1)}%`
const failures = (results: Result[]): string =>
  results.length > 0 ? share(results.map(({ fit }) => fit.status === 'failed')) : '-'

/** Over both arms of every level. */
function coverage(results: Result[]): string {
  const covered = results.flatMap(({ fit, truth }) =>
    fit.levels.flatMap(({ summary }) =>
      (['sensitivity', 'specificity'] as const).map(
        (arm) => (summary[arm]?.lower ?? 1) <= truth[arm] && truth[arm] <= (summary[arm]?.upper ?? 0),
      ),
    ),
  )
  return covered.length > 0 ? share(covered) : '-'
}

const random = seeded(2010)
const table: Record<string, object> = {}
let [slowest, broken] = [0, 0]
for (const studies of SIZES) {
  const [basic, bivariate, hsroc]: Result[][] = [[], [], []]
  for (let draw = 0; draw < DRAWS; draw++) {
    const { truth, rows, settings } = drawScenario(random, [studies])
    const time = milliseconds(() => {
      const result = fitGroup(rows, { ...settings, derived: true, hessians: true })
      broken += Number(nonFinite(result).length > 0)
      if (result.basic) basic.push({ fit: result.basic, truth })
      if (result.covariate) (settings.model === 'hsroc' ? hsroc : bivariate).push({ fit: result.covariate, truth })
    })
    slowest = Math.max(slowest, time)
  }
  table[`${studies} studies`] = {
    failed: failures(basic),
    coverage: coverage(basic),
    'covariate: bivariate failed': failures(bivariate),
    'HSROC failed': failures(hsroc),
    'its coverage': coverage([...bivariate, ...hsroc]),
  }
}
console.table(table)
report(
  `${DRAWS * SIZES.length} simulated reviews`,
  `slowest ${slowest.toFixed(0)} ms; ${broken} with NaN or Infinity`,
  'none',
  broken === 0,
)
