/** A run that an earlier release stored, in today's form. Its values are not touched. */
import { type Entry, warning } from '../../common/log.ts'
import type { AccuracyPair, Estimate, FittedModel, Pair, PairMeasures } from '../../engine/results.ts'
import type { Arm } from '../../engine/types.ts'
import { designOf } from '../answer/design.ts'
import { studiesOfPair } from '../answer/rows.ts'
import type { Group, Run } from '../answer/run.ts'
import { DEFAULT_OPTIONS, OPTION_SPECS, parseOptions } from '../options/options.ts'
import type { Exclusions } from '../selection/selected.ts'
import { fitsOf } from './fits.ts'

/** How formats 1 and 2 held a pair of levels. */
interface StoredMeasures {
  ratios: Record<Arm | 'dor', Estimate | null>
  differences: AccuracyPair
}
type StoredFit = FittedModel & {
  comparisons?: (StoredMeasures & { level: number; against: number; smallSample?: StoredMeasures })[]
}

function measuresOf({ ratios: { sensitivity, specificity, dor }, differences }: StoredMeasures): PairMeasures {
  return { sensitivity, specificity, dor, differences }
}

function withPairs<Model extends StoredFit>(run: Run, group: Group, fit: Model): Model {
  const { comparisons, ...rest } = fit
  if (!comparisons?.length) return rest as Model
  const pairwise = comparisons.map((pair): Pair => {
    const [level, versus] = [pair.level, pair.against].map((index) => fit.levels[index].label ?? '')
    const directStudies = studiesOfPair(run, group, level, versus)
    const smallSample = pair.smallSample && measuresOf(pair.smallSample)
    return { level, versus, directStudies, ...measuresOf(pair), smallSample }
  })
  return { ...rest, pairwise } as Model
}

/** Format 1 does not say which of a run's groups an exclusion touched. */
function exclusionsOfRun(run: Run): Exclusions {
  const lackedCovariate = run.log.some(({ code }) => code === 'missing-covariate')
  return { studies: run.options.exclude, rules: run.options.excludeif, lackedCovariate }
}

function upgradeGroup<Own extends Group>(run: Run, stored: Own): Own {
  const group = fitsOf(stored)
  const { basic, covariate, regression, lowRisk } = group
  return {
    ...stored,
    design: designOf({ ...group, covariate: null, log: [] }, run.options),
    basic: basic && withPairs(run, group, basic),
    covariate: covariate && withPairs(run, group, covariate),
    ...(regression && { regression: withPairs(run, group, regression) }),
    ...(lowRisk && { lowRisk: upgradeGroup(run, lowRisk) }),
    ...(!group.leading && { leftOut: exclusionsOfRun(run) }),
  }
}

/** Before version 3 the defaults were the macro's. */
const EARLIER_DEFAULTS = parseOptions({ defaults: 'metadas' })

/** A run gets the default of an option that came after it, so a new option needs no migration. */
export function upgradeRun(stored: Run): Run {
  if (stored.groups.every(({ design }) => design))
    return { ...stored, options: { ...DEFAULT_OPTIONS, ...stored.options } }
  const run = { ...stored, options: { ...EARLIER_DEFAULTS, ...stored.options } }
  return { ...run, groups: run.groups.map((group) => upgradeGroup(run, group)) }
}

const CHANGED_DEFAULTS = ['method', 'limits', 'cvvariances'] as const

/** What running an analysis again changes, though its options are the same. */
export function changedDefaults(earlier: Run, now: Run): Entry[] {
  if (earlier.options.defaults === now.options.defaults || earlier.given.defaults || now.given.defaults) return []
  const changes = CHANGED_DEFAULTS.flatMap((name) => {
    const { label, choices = {}, idle } = OPTION_SPECS[name]
    const [before, after] = [earlier, now].map(({ options }) => choices[options[name]])
    return before === after || now.given[name] || idle?.(now.options)
      ? []
      : `${label}: "${after}" in place of "${before}"`
  })
  const isNowCurve = now.options.atspec === null && now.groups.some(({ design }) => design.places.length > 0)
  if (isNowCurve) changes.push('a curve in place of a point, since the cut-offs differ')
  if (changes.length === 0) return []
  const message = `This run takes today's defaults, which the last one (version ${earlier.version}) did not. ${changes.join('; ')}.`
  return [warning('defaults-changed', message, 'To get the earlier numbers, use defaults=metadas.')]
}
