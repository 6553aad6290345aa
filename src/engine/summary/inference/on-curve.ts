/** A level's summary curve, read where one arm is fixed. Such a point rests on both arms, and takes the smaller df. */
import { byArm, countStudiesByArm, otherArm } from '../../arms.ts'
import { isEstimated } from '../../estimate.ts'
import { derive } from '../../maths/chain-rule.ts'
import { logit } from '../../maths/logistic.ts'
import { isBeyond, lineOf, logitOnCurve } from '../../measures/curve.ts'
import { Delta } from '../../measures/delta.ts'
import { intervalOfNewStudy } from '../../measures/regions.ts'
import type { AccuracyPair, Interval, Level } from '../../results.ts'
import type { CurvePlace } from '../../types.ts'
import type { Outcome } from '../fit/ladder.ts'
import { ALPHA, BETA } from '../model/forms.ts'
import { Model } from '../model/model.ts'
import { hsrocQuantities } from './describe-level.ts'
import { accuracyOf, type FittedLevel, fittedLevelAt, smallSampleDelta } from './fitted-level.ts'

/** The level with that point in place of its summary point; null if it has no curve. */
export function levelOnCurve(model: Model, delta: Delta, fitted: FittedLevel, place: CurvePlace): FittedLevel | null {
  const hsroc = hsrocQuantities(model, fitted)
  if (!hsroc) return null
  const free = derive([hsroc[ALPHA], hsroc[BETA]], ([alpha, beta]) => logitOnCurve(lineOf(alpha, beta), place))
  if (!Number.isFinite(free.value)) return null
  const chosen = { value: logit(place.at), gradient: free.gradient.map(() => 0) }
  const logits = byArm((arm) => (arm === place.fixed ? chosen : free))
  const accuracy = (limits: Delta): AccuracyPair => accuracyOf({ logits, rows: fitted.rows }, limits.forBothArms())
  return { ...fitted, logits, accuracy: accuracy(delta), smallSample: accuracy(smallSampleDelta(model, delta)) }
}

/** The level as the answer has it: its point, or its curve at `place`. Without a curve there it has no estimates. */
export function levelAsRead(model: Model, delta: Delta, fitted: FittedLevel, place?: CurvePlace): FittedLevel {
  if (!place) return fitted
  const none = byArm(() => null)
  return levelOnCurve(model, delta, fitted, place) ?? { ...fitted, logits: none, accuracy: none, smallSample: none }
}

/** One for each level, the reference first; none if the fit failed. */
export function levelsAsRead(outcome: Outcome, alpha: number, place?: CurvePlace): FittedLevel[] {
  if (outcome.failure !== null) return []
  const delta = new Delta(outcome.covariance, alpha)
  const { model } = outcome.likelihood
  return model.design.profiles.map((value) => levelAsRead(model, delta, fittedLevelAt(outcome, delta, value), place))
}

/** A study's own curve differs from the summary's by its accuracy alone: its threshold only moves it along. */
function predictionAt({ hsroc }: Level, read: FittedLevel, { fixed }: CurvePlace, delta: Delta): Interval | null {
  const free = read.logits[otherArm(fixed)]
  if (!hsroc || !free || !isEstimated(hsroc.s2ua)) return null
  const between = hsroc.s2ua.estimate * Math.exp((fixed === 'specificity' ? -1 : 1) * hsroc.beta.estimate)
  const studies = Math.min(...Object.values(countStudiesByArm(read.rows)))
  return intervalOfNewStudy(free.value, delta.covarianceOf(free, free) + between, studies, delta.alpha)
}

export function readCurve(
  model: Model,
  delta: Delta,
  fitted: FittedLevel,
  level: Level,
  places: CurvePlace[],
): Partial<Level> {
  const readings = places.flatMap((place) => {
    const free = otherArm(place.fixed)
    const read = level.hsroc && levelOnCurve(model, delta, fitted, place)
    const value = read?.accuracy[free]
    if (!read || !value) return []
    return {
      [place.fixed]: place.at,
      [free]: value,
      smallSample: { [free]: read.smallSample[free] },
      prediction: predictionAt(level, read, place, delta),
      extrapolated: isBeyond(
        byArm((arm) => (arm === free ? value.estimate : place.at)),
        fitted.rows,
      ),
    }
  })
  return readings.length > 0 ? { [places[0].fixed === 'specificity' ? 'onCurve' : 'atSensitivity']: readings } : {}
}
