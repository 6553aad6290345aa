import { twoSidedP } from '../maths/distributions.ts'
import { sum } from '../maths/statistics.ts'
import type { DeeksTest } from '../results.ts'
import type { StudyRow } from '../types.ts'

/** Deeks, Macaskill and Irwig 2005. Null with fewer than three whole tables, or nothing that varies. */
export function deeksTest(rows: readonly StudyRow[]): DeeksTest | null {
  const points = rows
    .filter(({ tp, fp, fn, tn }) => tp + fn > 0 && fp + tn > 0)
    .map(({ study, tp, fp, fn, tn }) => {
      const half = tp * fp * fn * tn === 0 ? 0.5 : 0
      const effectiveSize = (4 * (tp + fn) * (fp + tn)) / (tp + fn + fp + tn)
      const logDor = Math.log(((tp + half) * (tn + half)) / ((fp + half) * (fn + half)))
      return { study, logDor, inverseRootEss: 1 / Math.sqrt(effectiveSize) }
    })
  const weighted = (term: (x: number, y: number) => number): number =>
    sum(points.map(({ inverseRootEss: x, logDor: y }) => term(x, y) / x ** 2))
  const [meanX, meanY] = [weighted((x) => x), weighted((_, y) => y)].map((total) => total / weighted(() => 1))
  const spread = weighted((x) => (x - meanX) ** 2)
  const slope = weighted((x, y) => (x - meanX) * (y - meanY)) / spread
  const intercept = meanY - slope * meanX
  const df = points.length - 2
  const se = Math.sqrt(weighted((x, y) => (y - intercept - slope * x) ** 2) / df / spread)
  if (df < 1 || !(spread > 1e-20 && se > 1e-10)) return null
  return { slope, p: twoSidedP(slope / se, df), intercept, se, df, points }
}
