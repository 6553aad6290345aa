import { ARMS, pooled, sizeOf, tallyOf } from '../../arms.ts'
import { sum } from '../../maths/statistics.ts'
import { hasPairedStudy } from '../../network/links.ts'
import type { Arm, Covariate, Effect, ModelKind, Structure, StudyRow } from '../../types.ts'
import { designFor, type AdjusterTerm, type Design } from './design.ts'
import {
  BETA,
  BIVARIATE,
  HSROC,
  L11,
  L21,
  L22,
  NESTED,
  SD_ACCURACY,
  SD_THRESHOLD,
  THETA,
  WITHIN,
  type Form,
} from './forms.ts'
import { layOut, type Layout } from './layout.ts'
import { extremeArms, separatedArms } from './separation.ts'

/** A model as the user asks for it. */
export interface Specification {
  model: ModelKind
  structure: Structure
  covariate: Covariate | null
  /** Whether each level of a study has random effects of its own. */
  splitStudies: boolean
  /** Whether each level of a study has random effects of its own beside the study's. Bivariate only, as is the next. */
  nested?: boolean
  adjustment?: { terms: AdjusterTerm[]; effects: Effect[] }
}

export interface Term {
  index: number
  weight: number
}

/** The locals at any value of the covariate. */
export type Guess = (value: number) => number[]

const ABSENT = -1
const ROUNDING = 1e-14

/** The locals that each structure fixes at zero (Takwoingi 2017). The bivariate form also stands in for a separated HSROC model. */
const FIXED: Record<ModelKind, Partial<Record<Structure, number[]>>> = {
  bivariate: {
    independent: [L21],
    'fixed-se': [L11, L21, WITHIN[0]],
    'fixed-sp': [L22, L21, WITHIN[1]],
    fixed: [L11, L22, L21, ...WITHIN],
    'symmetric-fixed': [L11, L22, L21],
  },
  hsroc: {
    symmetric: [BETA],
    'symmetric-fixed-accuracy': [BETA, SD_ACCURACY],
    'symmetric-fixed-threshold': [BETA, SD_THRESHOLD],
    'symmetric-fixed': [BETA, SD_ACCURACY, SD_THRESHOLD],
  },
}

function pairsArm(rows: readonly StudyRow[], arm: Arm): boolean {
  return hasPairedStudy(rows.filter((row) => sizeOf(tallyOf(row, arm)) > 0))
}

/** A specification on a set of rows: which parameters there are, and how they give the locals. */
export class Model {
  readonly rows: readonly StudyRow[]
  readonly specification: Specification
  /** The form that is optimised, which need not be the model asked for. */
  readonly form: Form
  readonly design: Design
  readonly layout: Layout
  /** Arms that are separated over all the rows. */
  readonly extreme: Arm[]
  /** For each local: whether it follows the covariate, and whether the adjusters. */
  readonly varies: boolean[]
  private readonly adjusted: boolean[]
  /** For each local: its parameter for each of the covariate's columns (else its only one), then for each adjuster's. */
  readonly slots: number[][]
  readonly size: number
  /** `size`, and what separated levels take away: their means are estimated, though infinite. */
  readonly parameterCount: number
  /** Those of them that are not of the spread. */
  readonly meanCount: number
  /** For each level. */
  private readonly separated: Arm[][]
  private readonly terms = new Map<number | string, Term[][]>()

  constructor(rows: readonly StudyRow[], specification: Specification) {
    const { model, structure, covariate, nested, adjustment } = specification
    this.rows = rows
    this.specification = specification
    this.design = designFor(covariate, adjustment?.terms ?? [], rows)
    this.extreme = extremeArms(rows)

    // Without a covariate the full models are one likelihood, and only the bivariate form is finite on all of it.
    const sameAsBivariate = covariate === null && structure === 'full'
    const isHsroc = model === 'hsroc' && !sameAsBivariate && this.extreme.length === 0
    const form = isHsroc ? HSROC : nested ? NESTED : BIVARIATE
    const effects: Effect[] = covariate === null ? [] : form.kind === model ? covariate.effects : ['msens', 'mspec']
    this.form = form
    this.varies = form.names.map((name, local) =>
      local < form.means ? effects.includes(name as Effect) : covariate?.variances === 'unequal',
    )
    this.adjusted = form.names.map((name) => adjustment?.effects.includes(name as Effect) ?? false)
    this.separated = this.design.anchors.map((level) => {
      if (covariate?.kind !== 'categorical') return this.extreme
      return [...new Set([...this.extreme, ...separatedArms(this.rowsAt(level), form.kind, effects)])].sort()
    })

    let size = 0
    const fixed = FIXED[form.kind][structure] ?? []
    this.slots = this.varies.map((varies, local) => {
      const sharers = varies ? this.separated.map((arms) => [arms]) : [this.separated]
      for (const level of this.adjusted[local] ? this.design.adjusterLevels : [])
        sharers.push(level === null ? this.separated : [this.separated[level]])
      return sharers.map((levels) =>
        !fixed.includes(local) && levels.some((arms) => this.acts(local, arms)) ? size++ : ABSENT,
      )
    })
    this.size = size
    const infinite = sum(this.separated.map((_, level) => this.infiniteMeans(level)))
    const merged = ARMS.filter((arm, place) => {
      const local = WITHIN[place]
      return nested && !fixed.includes(local) && !this.has(local) && !this.extreme.includes(arm) && pairsArm(rows, arm)
    })
    this.parameterCount = size + infinite + merged.length
    this.meanCount = size + infinite - this.indexesOf(form.spread).length
    this.layout = layOut(this, specification)
  }

  /** Whether a local still acts on anything when these arms are gone. */
  private acts(local: number, separated: Arm[]): boolean {
    if (WITHIN.includes(local)) {
      // A level's own effect merges with the study's, unless some study gives two levels of that arm.
      const arm = ARMS[WITHIN.indexOf(local)]
      return pairsArm(
        this.rows.filter((row) => !this.separatedAt(this.valueOf(row)).includes(arm)),
        arm,
      )
    }
    // The means, and then the diagonals, are in the order of the arms.
    if (this.form !== HSROC)
      return local === L21 ? separated.length === 0 : !separated.includes(ARMS[local % ARMS.length])
    // One arm cannot tell a level's own threshold from its own accuracy, nor their variances apart.
    const twinned = (local === THETA || local === SD_THRESHOLD) && this.varies[local] && this.varies[local - 1]
    const twinIsFixed = local === SD_THRESHOLD && this.specification.structure === 'symmetric-fixed-accuracy'
    return separated.length < (twinned && !twinIsFixed ? 1 : 2)
  }

  private infiniteMeans(level: number): number {
    const arms = this.separated[level].filter((arm) => !this.extreme.includes(arm))
    const observed = arms.filter((arm) => sizeOf(pooled(this.rowsAt(level), arm)) > 0)
    const [firstMeanVaries, secondMeanVaries] = this.varies
    return Math.min(observed.length, Number(firstMeanVaries) + Number(secondMeanVaries))
  }

  with(changes: Partial<Specification>, rows = this.rows): Model {
    return new Model(rows, { ...this.specification, ...changes })
  }

  /** The full bivariate model of the same rows, with the covariate acting on both logits. */
  asBivariate(): Model {
    const { covariate } = this.specification
    const onLogits: Covariate | null = covariate && { ...covariate, effects: ['msens', 'mspec'] }
    return this.with({ model: 'bivariate', structure: 'full', covariate: onLogits })
  }

  /** The same means, with a study's random effects either common to its levels or apart. */
  grouped(variances: 'shared' | 'independent'): Model {
    const { covariate } = this.specification
    const splitStudies = variances === 'independent'
    return this.with({ covariate: covariate && { ...covariate, variances }, splitStudies, nested: false })
  }

  /** The covariate's, then any adjusters'. */
  valuesOf(row: StudyRow): number[] {
    return [this.valueOf(row), ...((this.specification.adjustment && row.adjusters) ?? [])]
  }

  valueOf(row: StudyRow): number {
    return this.specification.covariate === null ? 0 : (row.covariate ?? 0)
  }

  labelAt(value: number): string | null {
    const { covariate } = this.specification
    return covariate && (covariate.kind === 'categorical' ? covariate.levels[value] : String(value))
  }

  /** A level's rows; all of them, if there are no levels. */
  rowsAt(value: number): readonly StudyRow[] {
    if (this.specification.covariate?.kind !== 'categorical') return this.rows
    return this.rows.filter((row) => row.covariate === value)
  }

  separatedAt(value: number): Arm[] {
    return this.specification.covariate?.kind === 'categorical' ? this.separated[value] : this.extreme
  }

  /** For each local, the parameters that it sums. One with none is zero. Without `adjusters`, it is at their average. */
  termsAt(value: number, adjusters: readonly number[] = []): Term[][] {
    const key = adjusters.length > 0 ? [value, ...adjusters].join() : value
    const known = this.terms.get(key)
    if (known) return known
    const row = this.design.rowAt([value, ...adjusters])
    const terms = this.slots.map((_, local) =>
      this.weigh(local, row).filter(({ index, weight }) => index !== ABSENT && weight !== 0),
    )
    this.terms.set(key, terms)
    return terms
  }

  /** A weighted sum of a local at several values, as a weight for each parameter. Null if it needs an infinite one. */
  contrast(local: number, parts: { values: number[]; weight: number }[]): number[] | null {
    const weighed = parts.map(({ values }) => this.weigh(local, this.design.rowAt(values)))
    const weights = new Array<number>(this.size).fill(0)
    for (const [column, index] of this.slots[local].entries()) {
      const weight = sum(parts.map((part, at) => part.weight * weighed[at][column].weight))
      if (index !== ABSENT) weights[index] = weight
      else if (Math.abs(weight) > ROUNDING) return null
    }
    return weights
  }

  private weigh(local: number, row: number[]): Term[] {
    const weights = this.varies[local] ? row : [1, ...row.slice(this.design.anchors.length)]
    return this.slots[local].map((index, column) => ({ index, weight: weights[column] }))
  }

  localsAt(x: Float64Array, value: number): number[] {
    return this.termsAt(value).map((terms) => terms.reduce((total, { index, weight }) => total + weight * x[index], 0))
  }

  /** The bivariate model's parameters. */
  momentsAt(x: Float64Array, value: number): number[] {
    return this.form.toMoments(this.localsAt(x, value))
  }

  /** Whether any of these locals is estimated. */
  has(...locals: number[]): boolean {
    return this.indexesOf(locals).length > 0
  }

  /** Whether each level of a categorical covariate has its own variances, or its own shape, which is their ratio. */
  hasSpreadByLevel(): boolean {
    const { covariate } = this.specification
    if (covariate?.kind !== 'categorical') return false
    return covariate.variances === 'unequal' || (this.form === HSROC && this.varies[BETA])
  }

  /** The parameters of these locals. */
  indexesOf(locals: readonly number[]): number[] {
    const indexes: number[] = []
    for (const local of locals) for (const index of this.slots[local]) if (index !== ABSENT) indexes.push(index)
    return indexes
  }

  /** The parameters that come nearest to a guess: a local that the levels share gets their average, and adjusters 0. */
  parametersFor(guess: Guess): Float64Array {
    const x = new Float64Array(this.size)
    const atAnchors = this.design.anchors.map(guess)
    for (let local = 0; local < this.slots.length; local++) {
      const slots = this.slots[local]
      if (this.varies[local]) {
        const coefficients = this.design.coefficientsFrom(atAnchors.map((locals) => locals[local]))
        for (let column = 0; column < coefficients.length; column++) {
          if (slots[column] !== ABSENT) x[slots[column]] = coefficients[column]
        }
      } else if (slots[0] !== ABSENT) {
        for (const locals of atAnchors) x[slots[0]] += locals[local] / atAnchors.length
      }
    }
    return x
  }

  /** A copy of `x` with no standard deviation or diagonal nearer to zero than `within`; such a one becomes `to`. */
  steppedOff(x: Float64Array, within: number, to: number): Float64Array {
    const moved = x.slice()
    for (const index of this.indexesOf(this.form.diagonals)) if (Math.abs(x[index]) < within) moved[index] = to
    return moved
  }
}
