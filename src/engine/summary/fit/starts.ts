import { ARMS, empiricalLogit, isExtreme, pooled, sizeOf, talliesOf, tallyOf } from '../../arms.ts'
import { covariance, mean } from '../../maths/statistics.ts'
import { bivariateToHsroc } from '../model/convert.ts'
import { BETA, BIVARIATE, HSROC, L21, LOCALS, NESTED, WITHIN } from '../model/forms.ts'
import type { Guess, Model } from '../model/model.ts'

/** Cholesky factors (l11, l22, l21). Between them they find the best optimum of nearly every real analysis. */
const PLAIN_SPREAD = [0.8, 0.8, 0]
const WIDE_SPREAD = [2, 4, 0]
const CORRELATED_SPREADS = [
  [1, 0.3, -2],
  [1, 0.3, 2],
]

/** With zero cells a better optimum can lie far out: for each arm, its SD near 10, with either sign of correlation. */
const FAR_SPREADS = [
  [
    [10, 0.1, 1],
    [10, 0.1, -1],
  ],
  [
    [1, 1, 10],
    [1, 1, -10],
  ],
]

/** An HSROC start needs some spread on both logits, or its shape is infinite. */
const LEAST_VARIANCE = 0.04

/** With nested effects, the share of each variance that a start gives to the levels' own. */
const WITHIN_SHARE = 0.3

/** The model's locals that come nearest to these bivariate parameters. */
export function localsFromMoments(model: Model, [a, b, vA, vB, c]: number[], least = LEAST_VARIANCE): number[] {
  if (model.form !== HSROC) {
    const l11 = Math.sqrt(vA)
    const l21 = model.has(L21) && l11 > 0 ? c / l11 : 0
    const factor = [l11, Math.sqrt(Math.max(0, vB - l21 * l21)), l21]
    if (model.form === BIVARIATE) return [a, b, ...factor]
    const within = [vA, vB].map((variance) => Math.sqrt(WITHIN_SHARE * variance))
    return [a, b, ...factor.map((entry) => entry * Math.sqrt(1 - WITHIN_SHARE)), ...within]
  }
  const spread = [Math.max(vA, least), Math.max(vB, least)]
  const [alpha, theta, beta, s2ua, s2ut] = bivariateToHsroc([a, b, ...spread, c], model.has(BETA) ? undefined : 0)
  return [alpha, theta, beta, Math.sqrt(s2ua), Math.sqrt(s2ut)]
}

/** Starts from the pooled logits of each level, the plainest first. */
export function startsFromData(model: Model): Float64Array[] {
  const { anchors } = model.design
  const logits = new Map(
    anchors.map((value) => [value, ARMS.map((arm) => empiricalLogit(pooled(model.rowsAt(value), arm)))]),
  )
  const startAt = (spread: number[], farArm: number | null): Float64Array =>
    model.parametersFor((value) => {
      const means = (logits.get(value) ?? []).map((logit, arm) => (arm === farArm ? 3 * logit : logit))
      return localsFromMoments(model, BIVARIATE.toMacro([...means, ...spread]))
    })
  if (!model.has(...model.form.diagonals)) return [startAt(PLAIN_SPREAD, null)]

  // Two starts that differ only in the correlation's sign are one start to a model that cannot vary it.
  const signs = model.form === HSROC ? model.form.spread.every((local) => model.has(local)) : model.has(L21)
  const starts = [PLAIN_SPREAD, ...(signs ? CORRELATED_SPREADS : []), WIDE_SPREAD].map((spread) =>
    startAt(spread, null),
  )
  if (model.form === NESTED && model.has(...WITHIN)) {
    // Nested effects lie between shared and independent ones, and can have an optimum near either.
    const own = model.indexesOf(WITHIN)
    const spread = model.indexesOf(model.form.spread)
    for (const kept of [true, false])
      starts.push(starts[0].map((value, index) => (spread.includes(index) && own.includes(index) !== kept ? 0 : value)))
  }
  ARMS.forEach((arm, place) => {
    const random = model.form === HSROC || model.has(BIVARIATE.diagonals[place])
    if (!random || !talliesOf(model.rows, arm).some(isExtreme)) return
    starts.push(...FAR_SPREADS[place].slice(0, signs ? 2 : 1).map((far) => startAt(far, place)))
  })
  return starts
}

/** The macro's simpler fit: the pooled logits for the HSROC model, a linear model of the empirical logits for the other. */
function simplerFit(model: Model): Guess {
  const complete = model.rows.filter((row) => ARMS.every((arm) => sizeOf(tallyOf(row, arm)) > 0))
  const a = complete.map((row) => empiricalLogit(tallyOf(row, 'sensitivity')))
  const b = complete.map((row) => empiricalLogit(tallyOf(row, 'specificity')))
  const linear = model.specification.model === 'bivariate' && complete.length > 1
  const spread = linear ? [covariance(a, a), covariance(b, b), covariance(a, b)] : [1, 1, 0]
  const centres = new Map(
    model.design.anchors.map((value) => {
      const means = ARMS.map((arm) => {
        const tallies = talliesOf(model.rowsAt(value), arm)
        return linear && tallies.length > 0
          ? mean(tallies.map(empiricalLogit))
          : empiricalLogit(pooled(model.rowsAt(value), arm))
      })
      return [value, localsFromMoments(model, [...means, ...spread])]
    }),
  )
  return (value) => centres.get(value) ?? []
}

/** The macro's fallback: each of the five locals at the simpler fit's value, and one to either side. */
export function fallbackGrid(model: Model): Float64Array[] {
  const centre = simplerFit(model)
  return Array.from({ length: 3 ** LOCALS }, (_, point) =>
    model.parametersFor((value) =>
      centre(value).map((local, place) => (place < LOCALS ? local + (Math.floor(point / 3 ** place) % 3) - 1 : local)),
    ),
  )
}
