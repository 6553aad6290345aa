/** Why an adjusted model could not be fitted, or must be read with care. */
import { note, type Offer } from '../../../../common/log.ts'
import { caution, type Notice } from '../../../../common/notice.ts'
import { counted, listed } from '../../../../common/wording.ts'
import { fixed } from '../../../../document/format.ts'
import type { DesignProblem, Regression } from '../../../../engine/results.ts'
import type { Options } from '../../../options/spec.ts'
import type { FitResult } from '../../model.ts'
import { FAILURE_CAUSES } from '../search-log.ts'

const SIMPLIFY = 'Adjust for fewer columns, or merge their categories.'

function causeOf(problem: DesignProblem | null): string | null {
  switch (problem?.code) {
    case 'too-many-terms':
      return `its ${problem.columns} terms need at least ${problem.columns + 2} rows, and there are ${problem.rows}`
    case 'collinear':
      return problem.dependsOn.length > 0
        ? `"${problem.term}" can be worked out from ${listed(problem.dependsOn)} (they are collinear), so their effects cannot be told apart`
        : `"${problem.term}" is the same in every row, so its effect cannot be estimated`
    case 'undetermined':
      return `in the rows that inform ${problem.arm}, "${problem.term}" is constant or can be worked out from other terms`
    case 'separated':
      return `"${problem.term}" separates the data (in one of its categories, or beyond some value, every ${problem.arm} is 100%, or every one is 0%), so its effect has no finite estimate`
    default:
      return null
  }
}

/** Without the interactions, or the adjuster, that the trouble lies in. */
function offerFor({ problem, terms }: Regression, { adjust, interaction }: Options): Offer | undefined {
  if (!problem) return undefined
  const blamed = 'term' in problem ? problem.term : null
  const [factor] =
    terms.find(({ name, factors }) => factors.length === 1 && [name, factors[0].column].includes(blamed ?? ''))
      ?.factors ?? []
  if (factor && factor.place > 0) {
    // The model stays bivariate, though nothing may be left to imply it.
    const rest = adjust.toSpliced(factor.place - 1, 1)
    return {
      label: `Refit without ${factor.column}`,
      options: { adjust: rest, method: 'b', ...(rest.length === 0 && { interaction: '' }) },
    }
  }
  return interaction && !factor ? { label: 'Refit without interactions', options: { interaction: 'n' } } : undefined
}

function failure(regression: Regression, options: Options): Notice[] {
  const { failure: code, problem } = regression
  // These stop the unadjusted model too, and are told there.
  if (code === null || code === 'basic-failed' || code === 'no-paired-study') return []
  const cause = causeOf(problem)
  const message = `The adjusted model could not be fitted: ${cause ?? FAILURE_CAUSES[code]}. The results given are not adjusted.`
  const advice = cause ? SIMPLIFY : `${SIMPLIFY} Or try a simpler structure (structure).`
  const offer = cause ? offerFor(regression, options) : undefined
  return [caution(code, 'doubt', message, { level: 'model-failure', gist: 'it is not adjusted', advice, offer })]
}

function strain({ problem }: Regression): Notice[] {
  if (problem?.code === 'nearly-collinear') {
    const largest = Math.max(...problem.terms.map(({ inflation }) => inflation))
    const names = listed(problem.terms.map(({ term }) => term))
    const message = `${names} can nearly be worked out from the other terms (variance inflation ${problem.terms.length > 1 ? 'up to ' : ''}${fixed(largest, 1)}), so the adjusted effects are imprecise and may change much with one study.`
    const advice = 'Keep only one of the columns that say nearly the same.'
    return [caution(problem.code, 'care', message, { gist: 'some of its terms say nearly the same', advice })]
  }
  if (problem?.code !== 'few-studies-per-term') return []
  const message = `The adjusted model has ${counted(problem.slopes, 'term')} beside the intercept, and ${counted(problem.studies, 'study', 'studies')}. With fewer than ten studies for each term, its results may be due to chance.`
  const advice = 'Report the adjustment as exploratory, beside the unadjusted result.'
  return [caution(problem.code, 'care', message, { gist: 'there are few studies for so many terms', advice })]
}

function chosenLimits({ run, answer }: FitResult): Notice[] {
  if (run.options.limits !== 'auto' || answer.inference !== 'small-sample') return []
  return [
    note('auto-small-sample', 'An adjusted model has no Bayesian form, so the answer has small-sample intervals.'),
  ]
}

export function adjustmentNotices(result: FitResult): Notice[] {
  const { run, group } = result
  const { regression } = group
  if (!regression) return []
  return [...(regression.failure ? failure(regression, run.options) : strain(regression)), ...chosenLimits(result)]
}
