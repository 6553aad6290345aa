/**
 * A form maps five "locals", which are linear in the parameters at any value of the covariate, to the loadings:
 * (m, j1, j2) of sensitivity, then of specificity. The spread is a Cholesky factor or two standard deviations, so it
 * needs no bounds, and a zero variance is an ordinary point.
 */
import type { ModelKind } from '../../types.ts'
import { BIVARIATE_NAMES, HSROC_NAMES, hsrocToBivariate } from './convert.ts'

export const LOCALS = 5
export const LOADINGS = 6

// The bivariate form's locals are the two mean logits, then these entries of the Cholesky factor.
export const L11 = 2
export const L22 = 3
export const L21 = 4

// The HSROC form's locals (Rutter and Gatsonis 2001).
export const ALPHA = 0
export const THETA = 1
export const BETA = 2
export const SD_ACCURACY = 3
export const SD_THRESHOLD = 4

/** A standard deviation or Cholesky diagonal below this is on its bound. */
export const BOUND = 0.01

/** The macro's scale has no derivative at a zero variance, so it is entered just inside. */
export const JUST_INSIDE = 1e-3

export interface Form {
  kind: ModelKind
  /** The macro's name for each local's counterpart. */
  names: readonly string[]
  /** The locals before this index are means; the rest are the spread. */
  means: number
  spread: readonly number[]
  /** The locals whose zero is a bound. */
  diagonals: readonly number[]
  /** These two take one set of locals after another. */
  load(locals: Float64Array, loadings: Float64Array): void
  pullBack(locals: Float64Array, loadings: Float64Array, slopes: Float64Array, localSlopes: Float64Array): void
  toMacro(locals: number[]): number[]
  /** Null for values that are no covariance matrix. */
  fromMacro(values: number[]): number[] | null
  /** The bivariate model's parameters. */
  toMoments(locals: number[]): number[]
}

function rootInside(variance: number): number {
  return Math.sqrt(Math.max(variance, JUST_INSIDE ** 2))
}

export const BIVARIATE: Form = {
  kind: 'bivariate',
  names: BIVARIATE_NAMES,
  means: 2,
  spread: [L11, L22, L21],
  diagonals: [L11, L22],
  load(locals, loadings) {
    for (let from = 0, to = 0; from < locals.length; from += LOCALS, to += LOADINGS) {
      loadings[to] = locals[from]
      loadings[to + 1] = locals[from + L11]
      loadings[to + 3] = locals[from + 1]
      loadings[to + 4] = locals[from + L21]
      loadings[to + 5] = locals[from + L22]
    }
  },
  pullBack(locals, _loadings, slopes, localSlopes) {
    for (let to = 0, from = 0; to < locals.length; to += LOCALS, from += LOADINGS) {
      localSlopes[to] = slopes[from]
      localSlopes[to + 1] = slopes[from + 3]
      localSlopes[to + L11] = slopes[from + 1]
      localSlopes[to + L22] = slopes[from + 5]
      localSlopes[to + L21] = slopes[from + 4]
    }
  },
  toMacro: ([a, b, l11, l22, l21]) => [a, b, l11 * l11, l21 * l21 + l22 * l22, l11 * l21],
  fromMacro([a, b, vA, vB, c]) {
    if (vA < 0 || vB < 0 || c * c > vA * vB * (1 + 1e-12)) return null
    const l11 = rootInside(vA)
    return [a, b, l11, rootInside(vB - (c / l11) ** 2), c / l11]
  },
  toMoments: (locals) => BIVARIATE.toMacro(locals),
}

export const HSROC: Form = {
  kind: 'hsroc',
  names: HSROC_NAMES,
  means: 3,
  spread: [SD_ACCURACY, SD_THRESHOLD],
  diagonals: [SD_ACCURACY, SD_THRESHOLD],
  load(locals, loadings) {
    for (let from = 0, to = 0; from < locals.length; from += LOCALS, to += LOADINGS) {
      const healthy = Math.exp(locals[from + BETA] / 2)
      const diseased = 1 / healthy
      loadings[to] = diseased * (locals[from + ALPHA] / 2 + locals[from + THETA])
      loadings[to + 1] = (diseased * locals[from + SD_ACCURACY]) / 2
      loadings[to + 2] = diseased * locals[from + SD_THRESHOLD]
      loadings[to + 3] = healthy * (locals[from + ALPHA] / 2 - locals[from + THETA])
      loadings[to + 4] = (healthy * locals[from + SD_ACCURACY]) / 2
      loadings[to + 5] = -healthy * locals[from + SD_THRESHOLD]
    }
  },
  pullBack(locals, loadings, slopes, localSlopes) {
    for (let to = 0, from = 0; to < locals.length; to += LOCALS, from += LOADINGS) {
      const healthy = Math.exp(locals[to + BETA] / 2)
      const diseased = 1 / healthy
      let shape = 0
      for (let at = from; at < from + 3; at++) shape += loadings[at + 3] * slopes[at + 3] - loadings[at] * slopes[at]
      localSlopes[to + ALPHA] = (diseased * slopes[from] + healthy * slopes[from + 3]) / 2
      localSlopes[to + THETA] = diseased * slopes[from] - healthy * slopes[from + 3]
      localSlopes[to + BETA] = shape / 2
      localSlopes[to + SD_ACCURACY] = (diseased * slopes[from + 1] + healthy * slopes[from + 4]) / 2
      localSlopes[to + SD_THRESHOLD] = diseased * slopes[from + 2] - healthy * slopes[from + 5]
    }
  },
  toMacro: ([alpha, theta, beta, accuracy, threshold]) => [alpha, theta, beta, accuracy ** 2, threshold ** 2],
  fromMacro: ([alpha, theta, beta, s2ua, s2ut]) =>
    s2ua < 0 || s2ut < 0 ? null : [alpha, theta, beta, rootInside(s2ua), rootInside(s2ut)],
  toMoments: (locals) => hsrocToBivariate(HSROC.toMacro(locals)),
}

/** One set of loadings. */
export function loadingsOf(form: Form, locals: number[]): Float64Array {
  const loadings = new Float64Array(LOADINGS)
  form.load(new Float64Array(locals), loadings)
  return loadings
}
