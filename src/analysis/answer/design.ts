/** The model of one group of studies: what the options ask for, with the defaults that rest on the data filled in. */
import { groupBy } from '../../common/group-by.ts'
import { countStudiesByArm, fewestStudies } from '../../engine/arms.ts'
import { STUDIES_NEEDED } from '../../engine/few-studies.ts'
import { quantile } from '../../engine/maths/statistics.ts'
import { hasPairedStudy } from '../../engine/network/links.ts'
import type { CovariateVariances, CurvePlace, Effect, ModelKind, StudyRow } from '../../engine/types.ts'
import { effectsOf, modelOf } from '../options/model.ts'
import type { Options } from '../options/spec.ts'
import type { SelectedGroup } from '../selection/selected.ts'

export interface GroupDesign {
  model: ModelKind
  /** Where the curves are read. With none, the answer is a point. */
  places: CurvePlace[]
  effects: Effect[]
  /** As asked for or chosen, and as the likelihood fit can bear it. */
  variances: Record<'wanted' | 'likelihood', CovariateVariances>
}

export function specificitiesOf(rows: readonly { fp: number | null; tn: number | null }[]): number[] {
  return rows.flatMap(({ fp, tn }) => (fp === null || tn === null || fp + tn === 0 ? [] : tn / (fp + tn)))
}

/** To a whole percent. A curve cannot be read at 0 or 100%. */
function medianSpecificity(rows: readonly StudyRow[]): number[] {
  const observed = specificitiesOf(rows)
  return observed.length > 0 ? [Math.min(99, Math.max(1, Math.round(100 * quantile(observed, 0.5)))) / 100] : []
}

/** Studies with different cut-offs have no one summary point. */
function placesOf({ rows, mixedCutOffs }: SelectedGroup, options: Options): CurvePlace[] {
  const { atspec, atsens, method, threshold, reference, defaults } = options
  if (threshold !== null || reference === 'imperfect') return []
  if (atsens) return atsens.map((at) => ({ fixed: 'sensitivity', at }))
  const isCalledFor = atspec === null && Boolean(mixedCutOffs) && method !== 'b' && defaults !== 'metadas'
  const hasCurve = Object.values(countStudiesByArm(rows)).every((studies) => studies > 0)
  const specificities = atspec === 'median' || (isCalledFor && hasCurve) ? medianSpecificity(rows) : atspec
  return Array.isArray(specificities) ? specificities.map((at) => ({ fixed: 'specificity', at })) : []
}

export function hasSmallLevel(rows: readonly StudyRow[]): boolean {
  const levels = [...groupBy(rows, ({ covariate }) => covariate).values()]
  return levels.some((own) => fewestStudies(own) < STUDIES_NEEDED.comparison)
}

function chosenVariances(
  rows: StudyRow[],
  { cvtype }: Options,
  model: ModelKind,
  hasOneShape: boolean,
): GroupDesign['variances'] {
  if (hasPairedStudy(rows)) return { wanted: 'nested', likelihood: model === 'hsroc' ? 'independent' : 'nested' }
  if (cvtype === 'con') return { wanted: 'independent', likelihood: 'independent' }
  return { wanted: 'unequal', likelihood: hasOneShape || hasSmallLevel(rows) ? 'independent' : 'unequal' }
}

export function designOf(group: SelectedGroup, options: Options): GroupDesign {
  const places = placesOf(group, options)
  const method = options.method === 'auto' && places.length > 0 ? 'h' : options.method
  const model = modelOf({ ...options, method })
  const effects = effectsOf({ ...options, method }, places.length > 0)
  const hasOneShape = !effects.includes('beta') && (model === 'hsroc' || places.length > 0)
  const { cvvariances } = options
  const variances =
    cvvariances === 'auto'
      ? chosenVariances(group.rows, options, model, hasOneShape)
      : { wanted: cvvariances, likelihood: cvvariances }
  return { model, places, effects, variances }
}

/** Whether each level's curve has a shape of its own. No Bayesian model has that. */
export function hasSeveralShapes({ places, effects, variances }: GroupDesign): boolean {
  return places.length > 0 && (effects.includes('beta') || variances.likelihood === 'unequal')
}
