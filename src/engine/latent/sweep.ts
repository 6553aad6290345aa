/**
 * The latent class model's sampler. The index test's logits, and the prevalence's, move as in the bivariate model.
 * Each reference standard's sensitivity and specificity move twice a sweep: alone, which mixes well when the studies
 * are small, and carrying the studies' own proportions along, which mixes well when they are large.
 */
import { ARMS, empiricalLogit } from '../arms.ts'
import type { ArmState } from '../bayes/chain/arm-state.ts'
import { DEFAULT_PRIORS } from '../bayes/priors.ts'
import type { Priors } from '../bayes/results.ts'
import { type Chain, shareableSampler } from '../bayes/sampling/chains.ts'
import { accepts } from '../bayes/sampling/metropolis.ts'
import { BivariateChain, movingParameters } from '../bayes/chain/sweep.ts'
import { expit, logit } from '../maths/logistic.ts'
import type { Random } from '../maths/random.ts'
import type { Interval } from '../results.ts'
import type { Arm } from '../types.ts'
import { designLatent, type LatentDesign } from './design.ts'
import { PREVALENCE, REFERENCE_SENSITIVITY, SENSITIVITY, SPECIFICITY, StudyTable, TableLikelihood } from './tables.ts'

/** As shares of a range. */
const LONGEST_STEP = 0.7
const SHORTEST_STEP = 0.02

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
  private readonly logits: ArmState[]
  private readonly unknowns: Unknown[]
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
    this.accuracy = new BivariateChain(design.accuracy, priors, random, {
      sensitivity: new TableLikelihood(tables, SENSITIVITY),
      specificity: new TableLikelihood(tables, SPECIFICITY),
    })
    this.prevalence = new BivariateChain(design.prevalence, DEFAULT_PRIORS, random, {
      sensitivity: new TableLikelihood(tables, PREVALENCE),
    })
    this.logits = [this.prevalence.arms[0], ...this.accuracy.arms]
    this.unknowns = unknownsOf(design)
    this.firstPrevalenceParameter = design.accuracy.parameterCount
  }

  sweep(isTuning: boolean): void {
    this.accuracy.sweep(isTuning)
    this.prevalence.sweep(isTuning)
    for (const unknown of this.unknowns) {
      this.moveAlone(unknown)
      this.moveWithCellsHeld(unknown)
    }
  }

  read(parameters: Float64Array): void {
    this.accuracy.read(parameters)
    this.prevalence.read(parameters.subarray(this.firstPrevalenceParameter))
    for (const { parameter, places, proportion } of this.unknowns) {
      parameters[parameter] = this.tables[places[0]].present[proportion]
    }
  }

  /** A symmetric step, reflected at the ends. The data may leave the whole range open or little of it, so its size varies. */
  private proposeFor({ range: { lower, upper }, places, proportion }: Unknown): number {
    const signed = 2 * this.random.uniform() - 1
    const share = LONGEST_STEP * (SHORTEST_STEP / LONGEST_STEP) ** Math.abs(signed)
    const moved = this.tables[places[0]].present[proportion] + Math.sign(signed) * share * (upper - lower)
    if (moved < lower) return 2 * lower - moved
    return moved > upper ? 2 * upper - moved : moved
  }

  private moveAlone(unknown: Unknown): void {
    const { tables } = this
    const value = this.proposeFor(unknown)
    let change = 0
    for (const place of unknown.places) {
      tables[place].begin()[unknown.proportion] = value
      change += tables[place].change()
    }
    if (accepts(this.random, change)) for (const place of unknown.places) tables[place].accept()
  }

  /** The likelihood stays as it is, so only the random effects' density judges this move. */
  private moveWithCellsHeld(unknown: Unknown): void {
    const { tables, logits } = this
    const value = this.proposeFor(unknown)
    let change = 0
    for (const place of unknown.places) {
      const table = tables[place]
      table.begin()[unknown.proportion] = value
      change += table.holdCells()
      if (Number.isNaN(change)) return
      logits.forEach((arm, own) => (arm.shifts[place] = logit(table.proposed[own]) - arm.logits[place]))
      change += this.accuracy.effectsChange(place) + this.prevalence.effectsChange(place)
    }
    if (!accepts(this.random, change)) return
    for (const place of unknown.places) for (const arm of logits) arm.moveUnit(place)
  }
}

export const latentSampler = shareableSampler(
  'latent-class-chains',
  ({ rows, references, priors }: Pick<LatentDesign, 'rows' | 'references'> & { priors: Priors }) => {
    const design = designLatent(rows, references)
    const { accuracy, prevalence } = design
    return {
      parameterCount: referenceParameter(design, references.length, 'sensitivity'),
      monitored: [
        ...movingParameters(accuracy),
        ...movingParameters(prevalence).map((parameter) => accuracy.parameterCount + parameter),
        ...unknownsOf(design).map(({ parameter }) => parameter),
      ],
      start: (random) => new LatentChain(design, priors, random),
    }
  },
)
