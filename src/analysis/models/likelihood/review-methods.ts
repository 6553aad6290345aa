/** The models and their likelihood fits, said once for many analyses. */
import { joined } from '../../../common/wording.ts'
import { capitalised } from '../../../document/format.ts'
import type { CovariateVariances } from '../../../engine/types.ts'
import type { Bibliography, Sentence } from '../../answer/part.ts'
import { pooledSummaries } from '../../answer/result.ts'
import { hasRepeats } from '../../answer/rows.ts'
import { STRUCTURE_NAMES } from '../../options/model.ts'
import { isRandom, summaryFit } from '../fits.ts'
import type { FitContext } from '../model.ts'
import { adjustmentMethods, citedModel, CLOPPER, integrationClause, NYAGA, TAKWOINGI } from './methods-text.ts'

function modelSentence(contexts: FitContext[], sources: Bibliography): string {
  const has = (isCurve: boolean): boolean =>
    contexts.some(({ answer }) => answer.modelName.includes('HSROC') === isCurve)
  const models = [
    has(false) && `the ${citedModel('bivariate', sources)}${has(true) ? ' for summary points' : ''}`,
    has(true) && `the ${citedModel('hsroc', sources)}${has(false) ? ' for summary curves' : ''}`,
  ]
  return `We used ${joined(models.filter((model) => model !== false))}, with binomial errors and no continuity correction.`
}

function covariateSentences(contexts: FitContext[], sources: Bibliography): Sentence[] {
  const compared = contexts.filter(({ answer }) => answer.contrasts.length > 0)
  if (compared.length === 0) return []
  const groupings = new Set(
    compared.flatMap(({ group }): CovariateVariances[] => {
      const variances = group.leading === 'bayes' ? group.bayes?.covariate?.variances : summaryFit(group)?.variances
      return variances && (hasRepeats(group) || variances === 'unequal') ? [variances] : []
    }),
  )
  const curves = compared.filter(({ answer }) => answer.model === 'hsroc')
  const hasOneShape = ({ group }: FitContext): boolean =>
    group.leading === 'bayes' || !group.design.effects.includes('beta')
  const some = groupings.size > 1 ? 'In some comparisons, ' : ''
  const sentences = [
    groupings.has('nested') &&
      `${some ? `${some}a study's results` : 'Where a study gave several of the results that were compared, they'} shared a correlated pair of random effects, and each had a further, independent pair ${sources.cite(NYAGA)}.`,
    groupings.has('shared') && `${some}a study's results shared their random effects.`,
    groupings.has('independent') &&
      `${some}each of a study's results had its own random effects, with common variances.`,
    groupings.has('unequal') &&
      `${some || (compared.length > 1 ? 'Where the data allowed, ' : '')}each test or subgroup had its own variances.`,
  ]
  return [
    'We compared tests or subgroups by adding a covariate to the model.',
    curves.length > 0 && curves.every(hasOneShape) && 'Curves that were compared had a common shape.',
    ...sentences.map((sentence) => sentence && capitalised(sentence)),
    ...compared.flatMap(({ run, group }) => adjustmentMethods(run, group)),
  ]
}

export function likelihoodReviewMethods(all: FitContext[], sources: Bibliography): Sentence[] {
  const contexts = all.filter(({ answer }) => pooledSummaries(answer).length > 0 && answer.model !== 'latent')
  if (contexts.length === 0) return []
  const models = [modelSentence(contexts, sources), ...covariateSentences(contexts, sources)]
  const own = contexts.filter(({ answer }) => answer.fit !== null)
  const fits = own.flatMap(({ group }) => summaryFit(group) ?? [])
  if (fits.length === 0) return models
  const points = [...new Set(fits.filter(isRandom).map((fit) => fit.quadraturePoints))].sort((a, b) => a - b)
  const simpler = [
    ...new Set(fits.flatMap(({ structure }) => (structure === 'full' ? [] : STRUCTURE_NAMES[structure].toLowerCase()))),
  ]
  const smallSample = own.filter(({ answer }) => answer.inference === 'small-sample').length
  return [
    ...models,
    `${own.length < contexts.length ? 'Except as below, we' : 'We'} fitted the models by maximum likelihood${integrationClause(...points)}.`,
    'We obtained their confidence intervals (CI) by the delta method, on the logit scale for sensitivity and specificity and on the log scale for ratios.',
    smallSample > 0 &&
      `${smallSample < own.length ? 'Small-sample intervals' : 'These intervals'} used the t distribution, to allow for the number of studies.`,
    simpler.length > 0 &&
      `Where the table says so, we simplified the model (${joined(simpler, 'or')}) ${sources.cite(TAKWOINGI)}.`,
    fits.some(({ status }) => status === 'separated') &&
      `Where every study had a sensitivity or specificity of 0% or 100%, we pooled its counts and gave exact confidence intervals ${sources.cite(CLOPPER)}.`,
  ]
}
