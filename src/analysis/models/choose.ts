/** The one place where a fit is chosen to speak. */
import type { Answer } from '../answer/answer.ts'
import { NO_ANSWER, type Result } from '../answer/result.ts'
import { categories, observed, rowsOfLevel } from '../answer/rows.ts'
import type { Group, Run } from '../answer/run.ts'
import { emptySummary } from '../answer/summaries.ts'
import type { Options } from '../options/spec.ts'
import { BAYESIAN_MODEL } from './bayes/model.ts'
import { fitsOf } from './fits.ts'
import { LATENT_CLASS } from './latent/model.ts'
import { LIKELIHOOD_MODEL } from './likelihood/model.ts'
import type { DrawnFit, DrawnLevel, SummaryModel } from './model.ts'
import { THRESHOLD_MODEL } from './thresholds/model.ts'

/** In the order in which they are fitted. Of those that a run uses, the last that has an answer gives it. */
export const MODELS: readonly SummaryModel[] = [LIKELIHOOD_MODEL, BAYESIAN_MODEL, THRESHOLD_MODEL, LATENT_CLASS]

export function modelsFor(options: Options): SummaryModel[] {
  return MODELS.filter((model) => model.isUsed(options))
}

/** One study has no model, only its own result: one for each level, if it has a row for each; else none of several rows. */
function ownResult(run: Run, group: Group): Answer {
  const { rows, studies } = group
  const labels = rows.length === 1 ? [null] : categories(run, group)
  if (studies !== 1 || labels.length !== rows.length) return NO_ANSWER
  const summaries = labels.map((label) => ({
    ...emptySummary(run, group, label),
    ...observed(run, rowsOfLevel(run, group, label)[0]),
    ...(label === null && { name: rows[0].study }),
  }))
  return { ...NO_ANSWER, inference: 'exact', summaries }
}

export function resultOf(run: Run, group: Group): Result {
  const answer = modelsFor(run.options).reduce(
    (earlier, model) => model.answer(run, fitsOf(group), earlier) ?? earlier,
    ownResult(run, group),
  )
  return { run, group, answer }
}

/** The names of the models in use that neither RevMan nor the R script can repeat. */
export function specialModels(options: Options): string[] {
  return modelsFor(options).flatMap(({ name }) => name ?? [])
}

/** The fits that RevMan can draw, the one that leads first. */
export function fitsForRevMan(run: Run, group: Group): DrawnFit[] {
  return modelsFor(run.options)
    .toReversed()
    .flatMap((model) => model.forRevMan?.(run, fitsOf(group)) ?? [])
}

/** The answer's own parameters, by level, in RevMan's terms. An adjusted or a special model has none. */
export function parametersOf({ run, group, answer }: Result): DrawnLevel[] {
  if (answer.model !== 'bivariate' && answer.model !== 'hsroc') return []
  return fitsForRevMan(run, group).find(({ fit }) => fit === (answer.fit ?? 'bayes'))?.levels ?? []
}
