/** The fits behind an answer. Only the models, and the macro's own tables, may look at them. */
import { isFixed } from '../../document/format.ts'
import { ARMS, countStudies } from '../../engine/arms.ts'
import type { Factor, Fit, FittedModel, GroupResult, Level, Regression } from '../../engine/results.ts'
import { type Arm, hasRandomEffects } from '../../engine/types.ts'
import type { GroupDesign } from '../answer/design.ts'
import type { Group, Run } from '../answer/run.ts'
import type { StudyGroup } from '../selection/selected.ts'

export type FittedGroup = Group & GroupResult

/** Every group of a run holds its fits. Its type hides them, so that nothing that is shown can choose among them. */
export function fitsOf(group: Group): FittedGroup {
  return group as FittedGroup
}

export function unfitted({ by, test, rows, leftOut, mixedCutOffs }: StudyGroup, design: GroupDesign): FittedGroup {
  const fits = { basic: null, covariate: null, likelihoodRatio: null }
  return { by, test, studies: countStudies(rows), ...fits, rows, leftOut, mixedCutOffs, design }
}

/** The fit that answers the user's question, even if it failed: the basic fit never stands in for a covariate's. */
export function mainFit(group: FittedGroup): Fit | null {
  return group.covariate ?? group.basic
}

/** The main fit, or the basic one if its failure is why the main one was never tried. */
export function decisiveFit(group: FittedGroup): Fit | null {
  return group.covariate?.failure === 'basic-failed' ? group.basic : mainFit(group)
}

/** The adjusted model, if it could be fitted. Its results then lead. */
export function adjustedFit({ regression }: Pick<FittedGroup, 'regression'>): Regression | null {
  return regression && !regression.failure ? regression : null
}

/** The maximum likelihood fit that the summaries come from. */
export function summaryFit(group: FittedGroup): FittedModel | null {
  return adjustedFit(group) ?? mainFit(group)
}

/** One for each column that the terms are made of. The covariate's place is 0. */
export function columnsOf({ terms }: Regression): Factor[] {
  return [...new Map(terms.flatMap(({ factors }) => factors.map((factor) => [factor.place, factor]))).values()]
}

export function adjustersOf(regression: Regression): Factor[] {
  return columnsOf(regression).filter(({ place }) => place > 0)
}

export const FIT_ROLES = ['basic', 'covariate', 'regression'] as const

export function roleOf(group: FittedGroup, fit: FittedModel): (typeof FIT_ROLES)[number] {
  return FIT_ROLES.find((role) => group[role] === fit) ?? 'basic'
}

/** The fits that the report shows, the basic one first. */
export function reportedFits(run: Run, { basic, covariate }: FittedGroup): Fit[] {
  return [run.options.incbasic || !covariate ? basic : null, covariate].filter((fit) => fit !== null)
}

/** The arms whose variance the model sets to zero, and does not estimate. */
export function assumedConstant({ bivariate }: Pick<Level, 'bivariate'>): Arm[] {
  const variances = { sensitivity: bivariate.s2usens, specificity: bivariate.s2uspec }
  return ARMS.filter((arm) => isFixed(variances[arm]))
}

export function isPoorlyDetermined(fit: FittedModel): boolean {
  return fit.levels.some((level) => level.poorlyDetermined.length > 0)
}

/** With both arms separated at every level, there is nothing left to model. */
export function isOnlyPooled({ status, levels }: FittedModel): boolean {
  return status === 'separated' && levels.every((level) => level.separated.length === ARMS.length)
}

export function isRandom(fit: FittedModel): boolean {
  return hasRandomEffects(fit.structure) && !isOnlyPooled(fit)
}
