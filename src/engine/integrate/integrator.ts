/**
 * The one likelihood under every model. A binomial record has logit p = m + j1 z1 + j2 z2, and a subject's z is
 * standard normal. z is integrated out by adaptive Gauss-Hermite quadrature about its mode (Pinheiro and Bates 1995);
 * one point is Laplace's approximation. The derivatives are exact: the mode and the curvature there move too.
 *
 * Below, h(z) is the log of the integrand, H = -h'' at the mode, and the nodes are mode + C a, with C C' = H^-1.
 */
import { gaussHermite, type Rule } from './gauss-hermite.ts'

export interface Records {
  successes: number[]
  totals: number[]
  /** Where each record's (m, j1, j2) begins among the loadings. */
  offsets: number[]
  /** Subject s has the records from `starts[s]` up to `starts[s + 1]`. */
  starts: number[]
}

export interface Mode {
  z: [number, number]
  /** H^-1, as its entries 11, 12 and 22. */
  covariance: [number, number, number]
  /** With nested effects, for each record: its own effect, and the variance of its whole logit. */
  nested?: { effect: number; variance: number }[]
}

/** After a Newton step that moves no logit by more than this, the error left is about its square. */
const LAST_STEP = 1e-5
const MOST_STEPS = 200
/** Up to this change in a logit, Padé's (5, 5) approximant of exp is right to 13 digits, and far quicker. */
const SHORT_STEP = 0.5
/** Past the peak, a node this far below it in logarithm adds nothing, nor does any beyond: the integrand is log-concave. */
const NEGLIGIBLE = -25

// What is kept for each record of the subject in hand.
const LOGIT = 0
const PROBABILITY = 1
const COMPLEMENT = 2
const RESIDUAL = 3
const WEIGHT = 4
const MEAN_RESIDUAL = 5 // and, in the next two, its products with z1 and z2
const NODE_TERM = 8
const NODE_RESIDUAL = 9
const WORK = 10

// The posterior means that are kept for the subject in hand, with g = h'.
const G1 = 0
const G2 = 1
const G1_A1 = 2
const G2_A1 = 3
const G2_A2 = 4

export class Integrator {
  private readonly successes: Float64Array
  private readonly totals: Float64Array
  private readonly offsets: Int32Array
  private readonly starts: Int32Array
  private readonly rule: Rule | null
  /** Each record's log likelihood as a parabola in its logit, pull x - weight x^2 / 2, fitted at the last mode. */
  private readonly lastWeights: Float64Array
  private readonly lastPulls: Float64Array
  private readonly work: Float64Array

  // The subject in hand: its mode, h and H there, and the posterior means of h' and of h' a'.
  private z1 = 0.5
  private z2 = 0.5
  private peak = 0.5
  private h11 = 0.5
  private h12 = 0.5
  private h22 = 0.5
  private readonly moments = new Float64Array(5)

  constructor(records: Records, points: number) {
    const { starts } = records
    this.successes = new Float64Array(records.successes)
    this.totals = new Float64Array(records.totals)
    this.offsets = new Int32Array(records.offsets)
    this.starts = new Int32Array(starts)
    this.rule = points > 1 ? gaussHermite(points) : null
    this.lastWeights = new Float64Array(records.totals.length)
    this.lastPulls = new Float64Array(records.totals.length)
    this.forgetModes()
    this.work = new Float64Array(WORK * starts.reduce((most, end, s) => Math.max(most, end - (starts[s - 1] ?? 0)), 0))
  }

  /** ln L without the binomial coefficients; NaN where it cannot be had. Adds d ln L / d loadings to `slopes`. */
  logLikelihood(loadings: Float64Array, slopes: Float64Array | null): number {
    const { starts, rule } = this
    let total = 0
    for (let subject = 0; subject + 1 < starts.length; subject++) {
      const from = starts[subject]
      const to = starts[subject + 1]
      if (!this.findMode(from, to, loadings)) return NaN
      total += this.peak - 0.5 * Math.log(this.h11 * this.h22 - this.h12 * this.h12)
      if (rule !== null) total += this.sumNodes(from, to, loadings, rule)
      if (slopes !== null) this.addSlopes(from, to, loadings, slopes)
    }
    return total
  }

  modeOf(subject: number, loadings: Float64Array): Mode {
    this.findMode(this.starts[subject], this.starts[subject + 1], loadings)
    const { h11, h12, h22 } = this
    const determinant = h11 * h22 - h12 * h12
    return { z: [this.z1, this.z2], covariance: [h22 / determinant, -h12 / determinant, h11 / determinant] }
  }

  /** Fits each record's parabola at its empirical logit. */
  private forgetModes(): void {
    this.totals.forEach((total, record) => {
      const p = (this.successes[record] + 0.5) / (total + 1)
      this.lastWeights[record] = total * p * (1 - p)
      this.lastPulls[record] = this.lastWeights[record] * Math.log(p / (1 - p))
    })
  }

  /** The mode under the last parabolas. When the parameters move, z moves but the logits hardly do, so this is near. */
  private guessMode(from: number, to: number, loadings: Float64Array): void {
    const { offsets, lastWeights, lastPulls } = this
    let g1 = 0
    let g2 = 0
    let h11 = 1
    let h12 = 0
    let h22 = 1
    for (let record = from; record < to; record++) {
      const j1 = loadings[offsets[record] + 1]
      const j2 = loadings[offsets[record] + 2]
      const weight = lastWeights[record]
      const pull = lastPulls[record] - weight * loadings[offsets[record]]
      g1 += pull * j1
      g2 += pull * j2
      h11 += weight * j1 * j1
      h12 += weight * j1 * j2
      h22 += weight * j2 * j2
    }
    const inverse = 1 / (h11 * h22 - h12 * h12)
    this.z1 = (h22 * g1 - h12 * g2) * inverse
    this.z2 = (h11 * g2 - h12 * g1) * inverse
  }

  private findMode(from: number, to: number, loadings: Float64Array): boolean {
    const { successes, totals, offsets, work } = this
    this.guessMode(from, to, loadings)
    let { z1, z2 } = this
    let isNear = false
    for (let step = 0; step < MOST_STEPS; step++) {
      let g1 = -z1
      let g2 = -z2
      let h11 = 1
      let h12 = 0
      let h22 = 1
      for (let record = from, at = 0; record < to; record++, at += WORK) {
        const offset = offsets[record]
        const j1 = loadings[offset + 1]
        const j2 = loadings[offset + 2]
        const logit = loadings[offset] + j1 * z1 + j2 * z2
        // p and q, before they are scaled to add up to 1.
        let p: number
        let q: number
        if (isNear) {
          const shift = logit - work[at + LOGIT]
          const square = shift * shift
          const even = 30240 + square * (3360 + 30 * square)
          const odd = shift * (15120 + square * (420 + square))
          p = work[at + PROBABILITY] * (even + odd)
          q = work[at + COMPLEMENT] * (even - odd)
        } else {
          const smallOdds = Math.exp(-Math.abs(logit))
          p = logit > 0 ? 1 : smallOdds
          q = logit > 0 ? smallOdds : 1
        }
        const scale = 1 / (p + q)
        p *= scale
        q *= scale
        const residual = successes[record] * q - (totals[record] - successes[record]) * p
        const weight = totals[record] * p * q
        work[at + LOGIT] = logit
        work[at + PROBABILITY] = p
        work[at + COMPLEMENT] = q
        work[at + RESIDUAL] = residual
        g1 += residual * j1
        g2 += residual * j2
        h11 += weight * j1 * j1
        h12 += weight * j1 * j2
        h22 += weight * j2 * j2
      }
      const inverse = 1 / (h11 * h22 - h12 * h12)
      const d1 = (h22 * g1 - h12 * g2) * inverse
      const d2 = (h11 * g2 - h12 * g1) * inverse
      let move = 0
      for (let record = from; record < to; record++) {
        move = Math.max(move, Math.abs(loadings[offsets[record] + 1] * d1 + loadings[offsets[record] + 2] * d2))
      }
      if (move < LAST_STEP) {
        this.peak = 0.5 * (g1 * d1 + g2 * d2 - z1 * z1 - z2 * z2)
        this.z1 = z1 + d1
        this.z2 = z2 + d2
        this.takeLastStep(from, to, loadings, d1, d2)
        return true
      }
      if (!(move < Infinity)) break
      // A full step can overshoot for ever; this length always climbs (Sun and Tran-Dinh 2019).
      const length = move < 1 ? 1 : Math.log1p(move) / move
      isNear = move < SHORT_STEP
      z1 += length * d1
      z2 += length * d2
    }
    this.forgetModes()
    return false
  }

  /** Carries the records over the last small step by their Taylor series, which saves an exp for each. */
  private takeLastStep(from: number, to: number, loadings: Float64Array, d1: number, d2: number): void {
    const { successes, totals, offsets, work } = this
    let peak = this.peak
    let h11 = 1
    let h12 = 0
    let h22 = 1
    for (let record = from, at = 0; record < to; record++, at += WORK) {
      const j1 = loadings[offsets[record] + 1]
      const j2 = loadings[offsets[record] + 2]
      const total = totals[record]
      const logit = work[at + LOGIT]
      const p = work[at + PROBABILITY]
      const q = work[at + COMPLEMENT]
      peak += (successes[record] - (logit > 0 ? total : 0)) * logit + total * Math.log(logit > 0 ? p : q)
      const shift = j1 * d1 + j2 * d2
      const change = p * q * shift
      const weight = total * (p + change) * (q - change)
      work[at + PROBABILITY] = p + change
      work[at + RESIDUAL] -= total * change
      work[at + WEIGHT] = this.lastWeights[record] = weight
      this.lastPulls[record] = work[at + RESIDUAL] + weight * (logit + shift)
      h11 += weight * j1 * j1
      h12 += weight * j1 * j2
      h22 += weight * j2 * j2
    }
    this.peak = peak
    this.h11 = h11
    this.h12 = h12
    this.h22 = h22
  }

  /** The log of the quadrature's ratio to Laplace's value. Leaves the posterior means that the derivatives need. */
  private sumNodes(from: number, to: number, loadings: Float64Array, { nodes, logWeights }: Rule): number {
    const { successes, totals, offsets, work, moments, peak, h11, h12, h22 } = this
    const end = (to - from) * WORK
    const c11 = 1 / Math.sqrt(h11 - (h12 * h12) / h22)
    const c21 = (-c11 * h12) / h22
    const c22 = 1 / Math.sqrt(h22)
    let mass = 0
    moments.fill(0)
    for (let at = 0; at < end; at += WORK) work.fill(0, at + MEAN_RESIDUAL, at + NODE_TERM)
    for (let outer = 0; outer < nodes.length; outer++) {
      const a1 = nodes[outer]
      const z1 = this.z1 + c11 * a1
      let lastHeight = -Infinity
      for (let inner = 0; inner < nodes.length; inner++) {
        const a2 = nodes[inner]
        const z2 = this.z2 + c21 * a1 + c22 * a2
        let height = -0.5 * (z1 * z1 + z2 * z2)
        let g1 = -z1
        let g2 = -z2
        for (let record = from, at = 0; record < to; record++, at += WORK) {
          const offset = offsets[record]
          const j1 = loadings[offset + 1]
          const j2 = loadings[offset + 2]
          if (inner === 0 || j2 !== 0) {
            const logit = loadings[offset] + j1 * z1 + j2 * z2
            const smallOdds = Math.exp(-Math.abs(logit))
            const total = totals[record]
            const excess = successes[record] - (logit > 0 ? total : 0)
            work[at + NODE_TERM] = excess * logit - total * Math.log(1 + smallOdds)
            work[at + NODE_RESIDUAL] = excess + ((logit > 0 ? total : -total) * smallOdds) / (1 + smallOdds)
          }
          height += work[at + NODE_TERM]
          g1 += work[at + NODE_RESIDUAL] * j1
          g2 += work[at + NODE_RESIDUAL] * j2
        }
        if (height - peak < NEGLIGIBLE) {
          if (height < lastHeight) break
          lastHeight = height
          continue
        }
        lastHeight = height
        const weight = Math.exp(height - peak + logWeights[outer] + logWeights[inner])
        mass += weight
        moments[G1] += weight * g1
        moments[G2] += weight * g2
        moments[G1_A1] += weight * g1 * a1
        moments[G2_A1] += weight * g2 * a1
        moments[G2_A2] += weight * g2 * a2
        for (let at = 0; at < end; at += WORK) {
          const share = weight * work[at + NODE_RESIDUAL]
          work[at + MEAN_RESIDUAL] += share
          work[at + MEAN_RESIDUAL + 1] += share * z1
          work[at + MEAN_RESIDUAL + 2] += share * z2
        }
      }
    }
    for (let index = 0; index < moments.length; index++) moments[index] /= mass
    for (let at = 0; at < end; at += WORK) {
      for (let index = at + MEAN_RESIDUAL; index < at + NODE_TERM; index++) work[index] /= mass
    }
    return Math.log(mass)
  }

  /** The chain rule, backwards: from C to H, from H to the mode, and from the mode (h' = 0) to the loadings. */
  private addSlopes(from: number, to: number, loadings: Float64Array, slopes: Float64Array): void {
    const { offsets, work, moments, z1, z2, h11, h12, h22 } = this
    const inverse = 1 / (h11 * h22 - h12 * h12)
    const laplace = this.rule === null

    // d ln L / dH, by its entries 11, 12 and 22.
    let s11 = -0.5 * h22 * inverse
    let s12 = h12 * inverse
    let s22 = -0.5 * h11 * inverse
    if (!laplace) {
      const c11 = Math.sqrt(h22 * inverse)
      const ratio = h12 / h22
      const throughC11 = -0.5 * c11 * c11 * c11 * (moments[G1_A1] - ratio * moments[G2_A1])
      const throughRatio = (-moments[G2_A1] * c11) / h22
      s11 += throughC11
      s12 += throughRatio - 2 * ratio * throughC11
      s22 += ratio * (ratio * throughC11 - throughRatio) - (0.5 * moments[G2_A2]) / (h22 * Math.sqrt(h22))
    }

    // d ln L / d mode. A logit's own effect through its weight replaces the logit, which is no longer needed.
    let u1 = moments[G1]
    let u2 = moments[G2]
    for (let record = from, at = 0; record < to; record++, at += WORK) {
      const j1 = loadings[offsets[record] + 1]
      const j2 = loadings[offsets[record] + 2]
      const throughWeight =
        work[at + WEIGHT] * (1 - 2 * work[at + PROBABILITY]) * (s11 * j1 * j1 + s12 * j1 * j2 + s22 * j2 * j2)
      work[at + LOGIT] = throughWeight
      u1 += throughWeight * j1
      u2 += throughWeight * j2
    }
    const v1 = (h22 * u1 - h12 * u2) * inverse
    const v2 = (h11 * u2 - h12 * u1) * inverse

    for (let record = from, at = 0; record < to; record++, at += WORK) {
      const offset = offsets[record]
      const j1 = loadings[offset + 1]
      const j2 = loadings[offset + 2]
      const residual = work[at + RESIDUAL]
      const weight = work[at + WEIGHT]
      const indirect = work[at + LOGIT] - weight * (v1 * j1 + v2 * j2)
      slopes[offset] += indirect + (laplace ? residual : work[at + MEAN_RESIDUAL])
      slopes[offset + 1] +=
        (laplace ? residual * z1 : work[at + MEAN_RESIDUAL + 1]) +
        (indirect * z1 + residual * v1 + weight * (2 * s11 * j1 + s12 * j2))
      slopes[offset + 2] +=
        (laplace ? residual * z2 : work[at + MEAN_RESIDUAL + 2]) +
        (indirect * z2 + residual * v2 + weight * (s12 * j1 + 2 * s22 * j2))
    }
  }
}
