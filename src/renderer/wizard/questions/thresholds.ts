/** The options that follow from whether the studies share a threshold. */
import type { Options, OptionValues } from '../../../analysis/options/spec.ts'
import { quantile } from '../../../engine/maths/statistics.ts'

interface Healthy {
  fp: number | null
  tn: number | null
}

/** Studies with different thresholds have no one summary point, so their curve is read at stated specificities. */
export function hasMixedThresholds({ atspec }: Options): boolean {
  return atspec !== null
}

/** Curves are compared with a common shape, unless the user asks otherwise. */
export function commonShape(options: Options): OptionValues {
  return hasMixedThresholds(options) && options.method === 'h' && options.cveffect === null ? { cveffect: 'at' } : {}
}

export function specificitiesOf(rows: Healthy[]): number[] {
  return rows.flatMap(({ fp, tn }) => (fp === null || tn === null || fp + tn === 0 ? [] : tn / (fp + tn)))
}

/** The median, to a whole percent. A curve cannot be read at 0 or 100%. */
function typicalSpecificity(rows: Healthy[]): number {
  const observed = specificitiesOf(rows)
  const percent = observed.length > 0 ? Math.round(100 * quantile(observed, 0.5)) : 90
  return Math.min(99, Math.max(1, percent)) / 100
}

export const ONE_THRESHOLD: OptionValues = { method: 'b', atspec: '' }

export function mixedThresholds({ covariate }: Options, rows: Healthy[]): OptionValues {
  return {
    method: 'h',
    adjust: '',
    interaction: '',
    atspec: String(typicalSpecificity(rows)),
    cveffect: covariate === null ? '' : 'at',
  }
}
