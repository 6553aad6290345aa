/**
 * The likelihood of Nyaga's (2018) arm-based model, by Laplace's approximation. A binomial record has
 * logit p = m + j1 z1 + j2 z2 + s w. A study's records share z, and those of one cell (an arm of one test) share w.
 * All are standard normal.
 *
 * H = I + J'WJ, the curvature at the mode, is diagonal in the w. Eliminating them leaves a 2 x 2 matrix S, so a study
 * costs no more than its number of records, however many tests it gives.
 */
import type { Mode, Records } from '../integrate/integrator.ts'

export interface NestedRecords extends Records {
  /** Each record's cell, numbered from 0 within its study. */
  cells: number[]
  /** Where each record's s is among the loadings. */
  sdOffsets: number[]
}

/** After a Newton step that moves no logit by more than this, the error left is about its square. */
const LAST_STEP = 1e-5
const MOST_STEPS = 200

class BinomialRecord {
  readonly successes: number
  readonly total: number
  readonly offset: number
  // Its log likelihood as a parabola about `logit`. Kept between calls, since the next mode's logits will be near.
  logit = 0
  probability = 0
  residual = 0
  weight = 0
  /** Of p and 1 - p. */
  private larger = 0

  constructor(successes: number, total: number, offset: number) {
    this.successes = successes
    this.total = total
    this.offset = offset
    this.forget()
  }

  moveTo(logit: number): void {
    const smallOdds = Math.exp(-Math.abs(logit))
    this.larger = 1 / (1 + smallOdds)
    const complement = logit > 0 ? smallOdds * this.larger : this.larger
    this.logit = logit
    this.probability = logit > 0 ? this.larger : smallOdds * this.larger
    this.residual = this.successes * complement - (this.total - this.successes) * this.probability
    this.weight = this.total * this.probability * complement
  }

  logLikelihood(): number {
    return (this.successes - (this.logit > 0 ? this.total : 0)) * this.logit + this.total * Math.log(this.larger)
  }

  forget(): void {
    this.moveTo(Math.log((this.successes + 0.5) / (this.total - this.successes + 0.5)))
  }
}

class Cell {
  readonly records: BinomialRecord[] = []
  readonly sdOffset: number
  j1 = 0
  j2 = 0
  sd = 0
  w = 0
  /** Of its records together, and H's diagonal entry for w. */
  weight = 0
  curvature = 1
  /** What `Study.solve` takes: a slope by this cell's logit. And what it gives: the change in w and in the logit. */
  pull = 0
  step = 0
  shift = 0

  constructor(sdOffset: number) {
    this.sdOffset = sdOffset
  }
}

class Study {
  readonly cells: Cell[] = []
  /** In the order given. */
  readonly cellOfRecords: Cell[] = []
  z1 = 0
  z2 = 0
  // S^-1, and the z part of the last solution.
  private v11 = 1
  private v12 = 0
  private v22 = 1
  private step1 = 0
  private step2 = 0

  /** Newton's method. The first step is to the mode of the parabolas that were left by the last call. */
  findMode(loadings: Float64Array): boolean {
    this.z1 = this.z2 = 0
    for (const cell of this.cells) {
      const { offset } = cell.records[0]
      cell.j1 = loadings[offset + 1]
      cell.j2 = loadings[offset + 2]
      cell.sd = loadings[cell.sdOffset]
      cell.w = cell.pull = 0
      for (const record of cell.records)
        cell.pull += record.residual + record.weight * (record.logit - loadings[record.offset])
    }
    this.eliminate()
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const move = this.solve(1)
      if (!(move < Infinity)) break
      // A full step can overshoot for ever; this length always climbs (Sun and Tran-Dinh 2019).
      this.advance(steps === 0 || move < 1 ? 1 : Math.log1p(move) / move, loadings)
      if (steps > 0 && move < LAST_STEP) return true
    }
    for (const cell of this.cells) for (const record of cell.records) record.forget()
    return false
  }

  /** ln of the integrand at the mode, less half of ln det H. */
  logLikelihood(): number {
    let total = -0.5 * (this.z1 ** 2 + this.z2 ** 2 - Math.log(this.v11 * this.v22 - this.v12 ** 2))
    for (const cell of this.cells) {
      total -= 0.5 * (cell.w ** 2 + Math.log(cell.curvature))
      for (const record of cell.records) total += record.logLikelihood()
    }
    return total
  }

  /** The exact derivatives: the loadings act directly, through H, and through the mode, which moves H's weights. */
  addSlopes(slopes: Float64Array): void {
    const throughWeight = (record: BinomialRecord, variance: number): number =>
      -0.5 * variance * record.weight * (1 - 2 * record.probability)
    for (const cell of this.cells) {
      const variance = this.varianceOf(cell)
      cell.pull = 0
      for (const record of cell.records) cell.pull += throughWeight(record, variance)
    }
    this.solve(0)
    for (const cell of this.cells) {
      const { j1, j2, sd, curvature } = cell
      const variance = this.varianceOf(cell)
      // H^-1 times the cell's loadings.
      const b1 = (this.v11 * j1 + this.v12 * j2) / curvature
      const b2 = (this.v12 * j1 + this.v22 * j2) / curvature
      const bOwn = (sd * (1 - cell.weight * (j1 * b1 + j2 * b2))) / curvature
      for (const record of cell.records) {
        const { offset, residual, weight } = record
        const byMean = residual + throughWeight(record, variance) - weight * cell.shift
        slopes[offset] += byMean
        slopes[offset + 1] += byMean * this.z1 + residual * this.step1 - weight * b1
        slopes[offset + 2] += byMean * this.z2 + residual * this.step2 - weight * b2
        slopes[cell.sdOffset] += byMean * cell.w + residual * cell.step - weight * bOwn
      }
    }
  }

  mode(): Mode {
    const nested = this.cellOfRecords.map((cell) => ({ effect: cell.sd * cell.w, variance: this.varianceOf(cell) }))
    return { z: [this.z1, this.z2], covariance: [this.v11, this.v12, this.v22], nested }
  }

  /** Of a cell's logit, given the study's data and the parameters. */
  private varianceOf({ j1, j2, sd, curvature }: Cell): number {
    const shared = this.v11 * j1 * j1 + 2 * this.v12 * j1 * j2 + this.v22 * j2 * j2
    return (shared / curvature + sd * sd) / curvature
  }

  private eliminate(): void {
    let s11 = 1
    let s12 = 0
    let s22 = 1
    for (const cell of this.cells) {
      cell.weight = 0
      for (const record of cell.records) cell.weight += record.weight
      cell.curvature = 1 + cell.sd * cell.sd * cell.weight
      const weight = cell.weight / cell.curvature
      s11 += weight * cell.j1 * cell.j1
      s12 += weight * cell.j1 * cell.j2
      s22 += weight * cell.j2 * cell.j2
    }
    const determinant = s11 * s22 - s12 * s12
    this.v11 = s22 / determinant
    this.v12 = -s12 / determinant
    this.v22 = s11 / determinant
  }

  /** Solves H step = J' pull - prior (z, w). Returns the largest change in a logit. */
  private solve(prior: 0 | 1): number {
    let g1 = -prior * this.z1
    let g2 = -prior * this.z2
    for (const cell of this.cells) {
      const pull = (cell.pull + prior * cell.sd * cell.weight * cell.w) / cell.curvature
      g1 += pull * cell.j1
      g2 += pull * cell.j2
    }
    this.step1 = this.v11 * g1 + this.v12 * g2
    this.step2 = this.v12 * g1 + this.v22 * g2
    let move = 0
    for (const cell of this.cells) {
      const shared = cell.j1 * this.step1 + cell.j2 * this.step2
      cell.step = (cell.sd * (cell.pull - cell.weight * shared) - prior * cell.w) / cell.curvature
      cell.shift = shared + cell.sd * cell.step
      move = Math.max(move, Math.abs(cell.shift))
    }
    return move
  }

  private advance(length: number, loadings: Float64Array): void {
    this.z1 += length * this.step1
    this.z2 += length * this.step2
    for (const cell of this.cells) {
      cell.w += length * cell.step
      const effect = cell.j1 * this.z1 + cell.j2 * this.z2 + cell.sd * cell.w
      cell.pull = 0
      for (const record of cell.records) {
        record.moveTo(loadings[record.offset] + effect)
        cell.pull += record.residual
      }
    }
    this.eliminate()
  }
}

/** Takes the place of `Integrator` for nested effects. A cell's records must have the same j1, j2 and s. */
export class NestedIntegrator {
  private readonly studies: Study[]

  constructor({ successes, totals, offsets, starts, cells, sdOffsets }: NestedRecords) {
    this.studies = starts.slice(1).map((end, index) => {
      const study = new Study()
      for (let record = starts[index]; record < end; record++) {
        const cell = (study.cells[cells[record]] ??= new Cell(sdOffsets[record]))
        cell.records.push(new BinomialRecord(successes[record], totals[record], offsets[record]))
        study.cellOfRecords.push(cell)
      }
      return study
    })
  }

  /** ln L without the binomial coefficients; NaN where it cannot be had. Adds d ln L / d loadings to `slopes`. */
  logLikelihood(loadings: Float64Array, slopes: Float64Array | null): number {
    let total = 0
    for (const study of this.studies) {
      if (!study.findMode(loadings)) return NaN
      total += study.logLikelihood()
      if (slopes !== null) study.addSlopes(slopes)
    }
    return total
  }

  modeOf(study: number, loadings: Float64Array): Mode {
    this.studies[study].findMode(loadings)
    return this.studies[study].mode()
  }
}
