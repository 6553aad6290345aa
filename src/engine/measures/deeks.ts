import { countStudies } from '../arms.ts'
import { twoSidedP } from '../maths/distributions.ts'
import { sum } from '../maths/statistics.ts'
import type { DeeksTest } from '../results.ts'
import type { StudyRow } from '../types.ts'

function toPoint({ study, tp, fp, fn, tn }: StudyRow): DeeksTest['points'][number] {
  const half = tp * fp * fn * tn === 0 ? 0.5 : 0
  const effectiveSize = (4 * (tp + fn) * (fp + tn)) / (tp + fn + fp + tn)
  const logDor = Math.log(((tp + half) * (tn + half)) / ((fp + half) * (fn + half)))
  return { study, logDor, inverseRootEss: 1 / Math.sqrt(effectiveSize) }
}

/** Deeks, Macaskill and Irwig 2005. Null with fewer than three studies that have a whole table, or nothing that varies. */
export function deeksTest(rows: readonly StudyRow[]): DeeksTest | null {
  const whole = rows.filter(({ tp, fp, fn, tn }) => tp + fn > 0 && fp + tn > 0)
  if (countStudies(whole) < 3) return null
  const points = whole.map(toPoint)
  // Least squares, weighted by the effective sample size.
  const data = points.map(({ inverseRootEss: x, logDor: y }) => ({ x, y, weight: 1 / x ** 2 }))
  const totalWeight = sum(data.map(({ weight }) => weight))
  const meanX = sum(data.map(({ x, weight }) => weight * x)) / totalWeight
  const meanY = sum(data.map(({ y, weight }) => weight * y)) / totalWeight
  const spread = sum(data.map(({ x, weight }) => weight * (x - meanX) ** 2))
  const slope = sum(data.map(({ x, y, weight }) => weight * (x - meanX) * (y - meanY))) / spread
  const intercept = meanY - slope * meanX
  const residual = sum(data.map(({ x, y, weight }) => weight * (y - intercept - slope * x) ** 2))
  const df = points.length - 2
  const se = Math.sqrt(residual / df / spread)
  if (!(spread > 1e-20 && se > 1e-10)) return null
  return { slope, p: twoSidedP(slope / se, df), intercept, se, df, points }
}
