/** The levels of a covariate compared: each pair, and all at once. */
import { ARMS } from '../../arms.ts'
import { difference } from '../../maths/chain-rule.ts'
import { fTestP } from '../../maths/distributions.ts'
import { Delta } from '../../measures/delta.ts'
import { studiesOfBoth } from '../../network/links.ts'
import type { Fit, Pair, PairMeasures } from '../../results.ts'
import type { CurvePlace } from '../../types.ts'
import { Model } from '../model/model.ts'
import { contrastDelta, type FittedLevel } from './fitted-level.ts'
import { levelAsRead, levelOnCurve } from './on-curve.ts'
import { measuresBetween } from './ratios.ts'
import { waldTest } from './significance.ts'

function curvesBetween(model: Model, delta: Delta, pair: FittedLevel[], places: CurvePlace[]): Pair['curves'] {
  return places.flatMap((place) => {
    const [first, second] = pair.map((fitted) => levelOnCurve(model, delta, fitted, place))
    if (!first || !second) return []
    const measures = (limits: Delta): PairMeasures => {
      const both = measuresBetween(first, second, limits.forBothArms())
      return { ...both, [place.fixed]: null, differences: { ...both.differences, [place.fixed]: null } }
    }
    return { ...place, ...measures(delta), smallSample: measures(contrastDelta(model, delta)) }
  })
}

export function compareEveryPair(model: Model, delta: Delta, levels: FittedLevel[], places: CurvePlace[]): Pair[] {
  const smallSample = contrastDelta(model, delta)
  const hasCategories = model.specification.covariate?.kind === 'categorical'
  return levels.flatMap((versus, index) =>
    levels.slice(index + 1).map((level) => ({
      level: level.label ?? '',
      versus: versus.label ?? '',
      directStudies: hasCategories ? studiesOfBoth(level.rows, versus.rows) : 0,
      ...measuresBetween(level, versus, delta),
      smallSample: measuresBetween(level, versus, smallSample),
      ...(places.length > 0 && { curves: curvesBetween(model, delta, [level, versus], places) }),
    })),
  )
}

/** Wald's F of the logits. There is none if a level has no finite logit. */
export function testAllLevels(model: Model, delta: Delta, levels: FittedLevel[], place?: CurvePlace): Fit['overall'] {
  const [reference, ...others] = levels.map((fitted) => levelAsRead(model, delta, fitted, place).logits)
  const gaps = others.flatMap((logits) =>
    ARMS.map((arm) => logits[arm] && reference[arm] && difference(logits[arm], reference[arm])),
  )
  if (!gaps.every((gap) => gap !== null)) return undefined
  const test = waldTest(gaps, delta)
  if (!Number.isFinite(test.f)) return undefined
  const denominatorDf = contrastDelta(model, delta).forBothArms().df.sensitivity
  return {
    ...test,
    smallSample: denominatorDf < 1 ? null : { denominatorDf, p: fTestP(test.f, test.df, denominatorDf) },
  }
}
