/** How often a fit fails, over the whole range of reviews. */
import type { Fit } from '../src/engine/results.ts'
import { fitGroup } from '../src/engine/summary/fit-group.ts'
import { nonFinite } from '../test/support/fits.ts'
import { drawScenario, seeded } from '../test/support/simulate.ts'
import { milliseconds, report } from './measure.ts'

const SIZES = [2, 3, 5, 10, 30, 100]
const DRAWS = 600

const share = (flags: boolean[]): string => `${((100 * flags.filter(Boolean).length) / flags.length).toFixed(1)}%`
const failures = (fits: Fit[]): string => (fits.length > 0 ? share(fits.map((fit) => fit.status === 'failed')) : '-')

const random = seeded(2010)
const table: Record<string, object> = {}
let [slowest, broken] = [0, 0]
for (const studies of SIZES) {
  const [basic, bivariate, hsroc]: Fit[][] = [[], [], []]
  for (let draw = 0; draw < DRAWS; draw++) {
    const { rows, settings } = drawScenario(random, [studies])
    const time = milliseconds(() => {
      const result = fitGroup(rows, { ...settings, derived: true, hessians: true })
      broken += Number(nonFinite(result).length > 0)
      if (result.basic) basic.push(result.basic)
      if (result.covariate) (settings.model === 'hsroc' ? hsroc : bivariate).push(result.covariate)
    })
    slowest = Math.max(slowest, time)
  }
  table[`${studies} studies`] = {
    failed: failures(basic),
    'covariate: bivariate failed': failures(bivariate),
    'HSROC failed': failures(hsroc),
  }
}
console.table(table)
report(
  `${DRAWS * SIZES.length} simulated reviews`,
  `slowest ${slowest.toFixed(0)} ms; ${broken} with NaN or Infinity`,
  'none',
  broken === 0,
)
