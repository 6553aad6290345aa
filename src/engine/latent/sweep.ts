/**
 * The latent class model's sampler. The index test's logits, and the prevalence's, move as in the bivariate model.
 * Each reference standard's sensitivity and specificity move three times a sweep: alone, which mixes well when the studies
 * are few and small; carrying the studies' own proportions along, when they are large; and carrying the means, when they are
 * many and alike.
 */
import { ARMS, empiricalLogit } from '../arms.ts'
import type { ArmTerms } from '../bayes/chain/terms.ts'
import { DEFAULT_PRIORS } from '../bayes/priors.ts'
import type { Priors } from '../bayes/results.ts'
import type { Chain, Sampler } from '../bayes/sampling/chains.ts'
import { Stride } from '../bayes/sampling/metropolis.ts'
import { BivariateChain, movingParameters } from '../bayes/chain/sweep.ts'
import { expit, logit } from '../maths/logistic.ts'
import type { Random } from '../maths/random.ts'
import type { Interval } from '../results.ts'
import type { Arm } from '../types.ts'
import { TableCarrier } from './carry.ts'
import type { LatentDesign } from './design.ts'
import { PREVALENCE, REFERENCE_SENSITIVITY, SENSITIVITY, SPECIFICITY, StudyTable, TableLikelihood } from './tables.ts'

/** With fewer, carrying one effect at a time mixes as well, and costs less. */
const MANY_STUDIES = 50

/** A reference standard's sensitivity or specificity that is not fixed. */
interface Unknown {
  range: Interval
  /** Its place among a study's proportions, and among the sampled parameters. */
  proportion: number
  parameter: number
  /** The places of the studies that used it. */
  places: number[]
}

/** The sampled parameters are the index test's, the prevalence's, and then two for each reference standard. */
export function referenceParameter({ accuracy, prevalence }: LatentDesign, reference: number, arm: Arm): number {
  return accuracy.parameterCount + prevalence.parameterCount + 2 * reference + ARMS.indexOf(arm)
}

export function meanPrevalenceParameter({ accuracy, prevalence }: LatentDesign): number {
  return accuracy.parameterCount + prevalence.arms.sensitivity.terms[0].parameter
}

function unknownsOf(design: LatentDesign): Unknown[] {
  return design.references.flatMap((type, reference) =>
    ARMS.map((arm, index) => ({
      range: type[arm],
      proportion: REFERENCE_SENSITIVITY + index,
      parameter: referenceParameter(design, reference, arm),
      places: design.rows.flatMap((row, place) => (row.reference === reference ? place : [])),
    })).filter(({ range, places }) => range.lower < range.upper && places.length > 0),
  )
}

class LatentChain implements Chain {
  private readonly random: Random
  private readonly tables: StudyTable[]
  private readonly accuracy: BivariateChain
  private readonly prevalence: BivariateChain
  /** By their places among a study's proportions. */
  private readonly means: ArmTerms[]
  private readonly typical: StudyTable
  private readonly unknowns: Unknown[]
  /** For each unknown, one for each of its moves. They are shares of its range. */
  private readonly strides: Stride[][]
  private readonly firstPrevalenceParameter: number

  constructor(design: LatentDesign, priors: Priors, random: Random) {
    const starts = design.references.map((type) =>
      ARMS.map((arm) => type[arm].lower + (type[arm].upper - type[arm].lower) * random.uniform()),
    )
    const arms = [design.prevalence.arms.sensitivity, ...ARMS.map((arm) => design.accuracy.arms[arm])]
    const ownStarts = (place: number): number[] => arms.map(({ tallies }) => expit(empiricalLogit(tallies[place])))
    const tables = design.rows.map((row, place) => new StudyTable(row, [...ownStarts(place), ...starts[row.reference]]))
    this.random = random
    this.tables = tables
    this.accuracy = new BivariateChain(
      design.accuracy,
      priors,
      random,
      {
        sensitivity: new TableLikelihood(tables, SENSITIVITY),
        specificity: new TableLikelihood(tables, SPECIFICITY),
      },
      tables.length < MANY_STUDIES ? undefined : (spread, terms) => new TableCarrier(tables, spread, terms),
    )
    this.prevalence = new BivariateChain(design.prevalence, DEFAULT_PRIORS, random, {
      sensitivity: new TableLikelihood(tables, PREVALENCE),
    })
    this.means = [this.prevalence.terms[0], ...this.accuracy.terms]
    this.typical = new StudyTable(design.rows[0], [...tables[0].present])
    this.unknowns = unknownsOf(design)
    this.strides = this.unknowns.map(() => Array.from({ length: 3 }, () => new Stride(random, 100)))
    this.firstPrevalenceParameter = design.accuracy.parameterCount
  }

  sweep(isTuning: boolean): void {
    this.accuracy.sweep(isTuning)
    this.prevalence.sweep(isTuning)
    this.unknowns.forEach((unknown, index) => {
      const [alone, withCells, withMeans] = this.strides[index]
      this.moveAlone(unknown, alone, isTuning)
      this.moveWithCellsHeld(unknown, withCells, isTuning)
      this.moveWithMeans(unknown, withMeans, isTuning)
    })
  }

  read(parameters: Float64Array): void {
    this.accuracy.read(parameters)
    this.prevalence.read(parameters.subarray(this.firstPrevalenceParameter))
    for (const { parameter, places, proportion } of this.unknowns) {
      parameters[parameter] = this.tables[places[0]].present[proportion]
    }
  }

  /** A symmetric step, reflected at the ends as often as it takes. */
  private proposeFor({ range: { lower, upper }, places, proportion }: Unknown, stride: Stride): number {
    const width = upper - lower
    const share = (this.tables[places[0]].present[proportion] - lower) / width + stride.step() * this.random.uniform()
    return lower + width * Math.abs(share - 2 * Math.round(share / 2))
  }

  private moveAlone(unknown: Unknown, stride: Stride, isTuning: boolean): void {
    const { tables } = this
    const value = this.proposeFor(unknown, stride)
    let change = 0
    for (const place of unknown.places) {
      tables[place].begin()[unknown.proportion] = value
      change += tables[place].change()
    }
    if (stride.accepts(change, isTuning)) for (const place of unknown.places) tables[place].accept()
  }

  /** The likelihood stays as it is, so only the random effects' density judges this move. */
  private moveWithCellsHeld(unknown: Unknown, stride: Stride, isTuning: boolean): void {
    const { tables, means } = this
    const value = this.proposeFor(unknown, stride)
    let change = 0
    for (const place of unknown.places) {
      const table = tables[place]
      table.begin()[unknown.proportion] = value
      change += table.holdCells()
      if (Number.isNaN(change)) break
      means.forEach(({ arm }, own) => (arm.shifts[place] = logit(table.proposed[own]) - arm.logits[place]))
      change += this.accuracy.effectsChange(place) + this.prevalence.effectsChange(place)
    }
    if (!stride.accepts(change, isTuning)) return
    for (const place of unknown.places) for (const { arm } of means) arm.moveUnit(place)
  }

  /** Moves the three means so that a typical study's cells stay as they are, and holds the random effects. */
  private moveWithMeans(unknown: Unknown, stride: Stride, isTuning: boolean): void {
    const { tables, means, typical } = this
    const value = this.proposeFor(unknown, stride)
    typical.present.set(tables[unknown.places[0]].present)
    means.forEach(({ coefficients }, own) => (typical.present[own] = expit(coefficients[0])))
    typical.begin()[unknown.proportion] = value
    let change = typical.holdCells()
    const shifts = means.map(({ coefficients }, own) => logit(typical.proposed[own]) - coefficients[0])
    means.forEach((terms, own) => (change += terms.priorChange(0, shifts[own])))
    if (!Number.isNaN(change)) {
      for (const table of tables) table.begin()
      for (const place of unknown.places) tables[place].proposed[unknown.proportion] = value
      means.forEach(({ arm }, own) => {
        arm.shifts.fill(shifts[own])
        for (let place = 0; place < tables.length; place++)
          tables[place].proposed[own] = expit(arm.logits[place] + shifts[own])
      })
      for (const table of tables) change += table.change()
    }
    if (!stride.accepts(change, isTuning)) return
    means.forEach(({ arm, coefficients }, own) => {
      coefficients[0] += shifts[own]
      for (let place = 0; place < tables.length; place++) arm.moveLogit(place)
    })
  }
}

export function latentSampler(design: LatentDesign, priors: Priors): Sampler {
  const { accuracy, prevalence, references } = design
  return {
    parameterCount: referenceParameter(design, references.length, 'sensitivity'),
    monitored: [
      ...movingParameters(accuracy),
      ...movingParameters(prevalence).map((parameter) => accuracy.parameterCount + parameter),
      ...unknownsOf(design).map(({ parameter }) => parameter),
    ],
    start: (random) => new LatentChain(design, priors, random),
  }
}
