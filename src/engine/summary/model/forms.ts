/**
 * A form maps five "locals", which are linear in the parameters at any value of the covariate, to the loadings:
 * (m, j1, j2) of sensitivity, then of specificity. The spread is a Cholesky factor or two standard deviations, so it
 * needs no bounds, and a zero variance is an ordinary point. Nested effects add two locals, and two loadings.
 */
import type { ModelKind } from '../../types.ts'
import { BIVARIATE_NAMES, HSROC_NAMES, hsrocToBivariate } from './convert.ts'

export const LOCALS = 5
export const LOADINGS = 6

// The bivariate form's locals are the two mean logits, then these entries of the Cholesky factor.
export const L11 = 2
export const L22 = 3
export const L21 = 4

// The nested form adds the standard deviations of each level's own effects.
export const WITHIN = [5, 6]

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
  /** How many there are in a set. */
  loadings: number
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

/** A form whose every loading is one of its locals: `places` says which loading each local is. */
function copying(places: readonly number[], loadings: number): Pick<Form, 'loadings' | 'load' | 'pullBack'> {
  const size = places.length
  return {
    loadings,
    load(locals, into) {
      for (let from = 0, to = 0; from < locals.length; from += size, to += loadings) {
        for (let local = 0; local < size; local++) into[to + places[local]] = locals[from + local]
      }
    },
    pullBack(locals, _loadings, slopes, localSlopes) {
      for (let to = 0, from = 0; to < locals.length; to += size, from += loadings) {
        for (let local = 0; local < size; local++) localSlopes[to + local] = slopes[from + places[local]]
      }
    },
  }
}

/** The two means, l11, l22 and l21, among the loadings. */
const BIVARIATE_PLACES = [0, 3, 1, 5, 4]

export const BIVARIATE: Form = {
  kind: 'bivariate',
  names: BIVARIATE_NAMES,
  means: 2,
  spread: [L11, L22, L21],
  diagonals: [L11, L22],
  ...copying(BIVARIATE_PLACES, LOADINGS),
  toMacro: ([a, b, l11, l22, l21]) => [a, b, l11 * l11, l21 * l21 + l22 * l22, l11 * l21],
  fromMacro([a, b, vA, vB, c]) {
    if (vA < 0 || vB < 0 || c * c > vA * vB * (1 + 1e-12)) return null
    const l11 = rootInside(vA)
    return [a, b, l11, rootInside(vB - (c / l11) ** 2), c / l11]
  },
  toMoments: (locals) => BIVARIATE.toMacro(locals),
}

/** Nyaga 2018. Its parameters keep the study's variances and the levels' own apart; its moments add them up. */
export const NESTED: Form = {
  kind: 'bivariate',
  names: [...BIVARIATE_NAMES, 's2wsens', 's2wspec'],
  means: 2,
  spread: [...BIVARIATE.spread, ...WITHIN],
  diagonals: [...BIVARIATE.diagonals, ...WITHIN],
  ...copying([...BIVARIATE_PLACES, LOADINGS, LOADINGS + 1], LOADINGS + 2),
  toMacro: (locals) => [...BIVARIATE.toMacro(locals), ...WITHIN.map((local) => locals[local] ** 2)],
  fromMacro(values) {
    const shared = BIVARIATE.fromMacro(values)
    const within = values.slice(LOCALS)
    return shared && within.every((variance) => variance >= 0) ? [...shared, ...within.map(rootInside)] : null
  },
  toMoments(locals) {
    const [a, b, vA, vB, c, wA, wB] = NESTED.toMacro(locals)
    return [a, b, vA + wA, vB + wB, c]
  },
}

export const HSROC: Form = {
  kind: 'hsroc',
  names: HSROC_NAMES,
  means: 3,
  spread: [SD_ACCURACY, SD_THRESHOLD],
  diagonals: [SD_ACCURACY, SD_THRESHOLD],
  loadings: LOADINGS,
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
  const loadings = new Float64Array(form.loadings)
  form.load(new Float64Array(locals), loadings)
  return loadings
}
