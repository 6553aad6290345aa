import { ARMS, pooled, sizeOf } from '../../arms.ts'
import { sum } from '../../maths/statistics.ts'
import type { Arm, Covariate, Effect, ModelKind, Structure, StudyRow } from '../../types.ts'
import { type Design, designFor } from './design.ts'
import { BETA, BIVARIATE, type Form, HSROC, L11, L21, L22, LOCALS, SD_ACCURACY, SD_THRESHOLD, THETA } from './forms.ts'
import { type Layout, layOut } from './layout.ts'
import { extremeArms, separatedArms } from './separation.ts'

/** A model as the user asks for it. */
export interface Specification {
  model: ModelKind
  structure: Structure
  covariate: Covariate | null
  /** Whether each level of a study has random effects of its own. */
  splitStudies: boolean
}

export interface Term {
  index: number
  weight: number
}

/** The five locals at any value of the covariate. */
export type Guess = (value: number) => number[]

const ABSENT = -1

/** The locals that each structure fixes at zero (Takwoingi 2017). The bivariate form also stands in for a separated HSROC model. */
const FIXED: Record<ModelKind, Partial<Record<Structure, number[]>>> = {
  bivariate: {
    independent: [L21],
    'fixed-se': [L11, L21],
    'fixed-sp': [L22, L21],
    fixed: [L11, L22, L21],
    'symmetric-fixed': [L11, L22, L21],
  },
  hsroc: {
    symmetric: [BETA],
    'symmetric-fixed-accuracy': [BETA, SD_ACCURACY],
    'symmetric-fixed-threshold': [BETA, SD_THRESHOLD],
    'symmetric-fixed': [BETA, SD_ACCURACY, SD_THRESHOLD],
  },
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
  /** For each local: whether it follows the covariate, and its parameter for each column (else its only one). */
  readonly varies: boolean[]
  readonly slots: number[][]
  readonly size: number
  /** `size`, and the means of separated levels, which are estimated though infinite. */
  readonly parameterCount: number
  /** For each level. */
  private readonly separated: Arm[][]
  private readonly terms = new Map<number, Term[][]>()

  constructor(rows: readonly StudyRow[], specification: Specification) {
    const { model, structure, covariate } = specification
    this.rows = rows
    this.specification = specification
    this.design = designFor(covariate, rows)
    this.extreme = extremeArms(rows)

    // Without a covariate the full models are one likelihood, and only the bivariate form is finite on all of it.
    const sameAsBivariate = covariate === null && structure === 'full'
    const form = model === 'hsroc' && !sameAsBivariate && this.extreme.length === 0 ? HSROC : BIVARIATE
    const effects: Effect[] = covariate === null ? [] : form.kind === model ? covariate.effects : ['msens', 'mspec']
    this.form = form
    this.varies = form.names.map((name, local) =>
      local < form.means ? effects.includes(name as Effect) : covariate?.variances === 'unequal',
    )
    this.separated = this.design.anchors.map((level) => {
      if (covariate?.kind !== 'categorical') return this.extreme
      return [...new Set([...this.extreme, ...separatedArms(this.rowsAt(level), form.kind, effects)])].sort()
    })

    let size = 0
    const fixed = FIXED[form.kind][structure] ?? []
    this.slots = this.varies.map((varies, local) => {
      const sharers = varies ? this.separated.map((arms) => [arms]) : [this.separated]
      return sharers.map((levels) =>
        !fixed.includes(local) && levels.some((arms) => this.acts(local, arms)) ? size++ : ABSENT,
      )
    })
    this.size = size
    this.parameterCount = size + sum(this.separated.map((_, level) => this.infiniteMeans(level)))
    this.layout = layOut(this)
  }

  /** Whether a local still acts on anything when these arms are gone. */
  private acts(local: number, separated: Arm[]): boolean {
    // The means, and then the diagonals, are in the order of the arms.
    if (this.form === BIVARIATE)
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

  /** For each local, the parameters that it sums. One with none is zero. */
  termsAt(value: number): Term[][] {
    const known = this.terms.get(value)
    if (known) return known
    const row = this.design.rowAt(value)
    const terms = this.slots.map((slots, local) =>
      slots
        .map((index, column) => ({ index, weight: this.varies[local] ? row[column] : 1 }))
        .filter(({ index, weight }) => index !== ABSENT && weight !== 0),
    )
    this.terms.set(value, terms)
    return terms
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

  /** The parameters that come nearest to a guess: a local that the levels share gets their average. */
  parametersFor(guess: Guess): Float64Array {
    const x = new Float64Array(this.size)
    const atAnchors = this.design.anchors.map(guess)
    for (let local = 0; local < LOCALS; local++) {
      const slots = this.slots[local]
      if (this.varies[local]) {
        const coefficients = this.design.coefficientsFrom(atAnchors.map((locals) => locals[local]))
        for (let column = 0; column < slots.length; column++) {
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
