/** How a model was fitted: starting values, convergence, fit statistics and tests of fit. */
import { counted, whole } from '../../../../common/wording.ts'
import { draft, type Draft, numbers, paragraph, table, texts, unavailable } from '../../../../document/blocks.ts'
import { fixed, pValue } from '../../../../document/format.ts'
import type { Block } from '../../../../document/types.ts'
import type { ChiSquareTest, Fit, StopReason } from '../../../../engine/results.ts'
import { parameterName, STATUS_NAMES, varianceTestName } from '../../../answer/names.ts'
import type { Run } from '../../../answer/run.ts'
import { FAILED, verdictFrom } from '../../../answer/verdict.ts'
import { TECHNIQUE_NAMES } from '../../../options/tech.ts'
import { type FittedGroup, roleOf } from '../../fits.ts'
import type { FitContext } from '../../model.ts'
import { FAILURE_CAUSES } from '../search-log.ts'

export const STOP_REASONS: Record<StopReason, string> = {
  gconv: 'GCONV criterion satisfied: the relative gradient is small',
  absgconv: 'ABSGCONV criterion satisfied: the gradient is small',
  fconv: 'FCONV criterion satisfied: the relative change in the likelihood is small',
  absfconv: 'ABSFCONV criterion satisfied: the change in the likelihood is small',
  xconv: 'XCONV criterion satisfied: the relative change in the parameters is small',
  maxiter: 'MAXITER reached: the limit of iterations',
  maxfunc: 'MAXFUNC reached: the limit of evaluations of the likelihood',
  'no-progress': 'No step could improve the likelihood further',
  'infeasible-start': 'The likelihood could not be computed at the starting values',
  'closed-form': 'No search was needed: the estimates follow directly from the counts',
}

export function isVariance(parameter: string): boolean {
  return parameter.startsWith('s2')
}

export function integration(points: number): string {
  return points === 1
    ? 'Laplace approximation (1 quadrature point)'
    : `adaptive Gauss-Hermite quadrature (${points} points)`
}

function startingBlocks(run: Run, group: FittedGroup, fit: Fit): Block[] {
  const rows = Object.entries(fit.start).map(([name, { value, gradient }]) => [
    parameterName(run, group, name),
    fixed(value),
    fixed(gradient, 6),
    isVariance(name) ? '0' : 'None',
    'None',
  ])
  const columns = [...texts('Parameter'), ...numbers('Estimate', 'Gradient', 'Lower bound', 'Upper bound')]
  return rows.length > 0 ? [table('Starting values', columns, rows)] : []
}

function convergenceBlocks(context: FitContext, fit: Fit): Block[] {
  if (fit.failure === 'basic-failed' || fit.failure === 'no-paired-study')
    return [unavailable('fit', `It was not tried: ${FAILURE_CAUSES[fit.failure]}.`)]
  const { reason, iterations, evaluations } = fit.convergence
  const status = table('Convergence status', texts('Item', 'Value'), [
    ['Status', STATUS_NAMES[fit.status]],
    ['Reason for stopping', STOP_REASONS[reason]],
    [
      'Optimiser',
      `${TECHNIQUE_NAMES[fit.technique]}: ${counted(iterations, 'iteration')}, ${counted(evaluations, 'evaluation')}`,
    ],
    ['Likelihood', `By ${integration(fit.quadraturePoints)}`],
  ])
  // The leading fit's verdict is on the first page, with what is said of the studies themselves.
  const role = roleOf(context.group, fit)
  const verdict = verdictFrom(
    context.notices.filter((notice) => notice.fit === role),
    fit.failure && FAILED,
  )
  return role !== context.answer.fit && verdict.tone !== 'good' ? [status, verdict] : [status]
}

function fitBlocks(fit: Fit): Block[] {
  if (fit.status === 'failed') return []
  const rows = [
    ['-2 log likelihood', fixed(fit.minus2LogL, 1)],
    ['AIC (smaller is better)', fixed(fit.aic, 1)],
    ['AICC (smaller is better)', fixed(fit.aicc, 1)],
    ['BIC (smaller is better)', fixed(fit.bic, 1)],
  ]
  return [table('Model fit', [...texts('Description'), ...numbers('Value')], rows)]
}

/** As the macro words it; `formatlr=n` gives every digit. */
function testSentence(run: Run, subject: string, { statistic, df, p }: ChiSquareTest): string {
  const { formatlr } = run.options
  const difference = !formatlr
    ? String(statistic)
    : statistic > 0 && statistic < 0.001
      ? 'under 0.001'
      : fixed(statistic, 3)
  const probability = formatlr || p === 0 ? pValue(p, 3) : String(p)
  const relation = probability.startsWith('<') ? `< ${probability.slice(1)}` : `= ${probability}`
  const freedom = `${whole(df)} degree${df === 1 ? '' : 's'} of freedom`
  return `Likelihood ratio test for ${subject}: -2 log likelihood difference is ${difference} on ${freedom}, P ${relation}.`
}

function likelihoodRatioBlocks(run: Run, group: FittedGroup, fit: Fit): Block[] {
  if (fit !== group.covariate || fit.status === 'failed') return []
  const { likelihoodRatio, varianceTest, meansTest } = group
  const sentences = [
    likelihoodRatio
      ? testSentence(run, `the model with and without "${run.columns.covariate}"`, likelihoodRatio)
      : 'There is no likelihood ratio test, since the models with and without the covariate do not both have a finite best fit.',
    ...(varianceTest ? [testSentence(run, varianceTestName(group), varianceTest)] : []),
    ...(meansTest ? [testSentence(run, 'the means alone, with unequal variances in both models', meansTest)] : []),
  ]
  return sentences.map((sentence) => paragraph(sentence))
}

export function fittingDrafts(context: FitContext, fit: Fit): Draft[] {
  const { run, group } = context
  return [
    draft('fitting', 'checks', 'Starting values, convergence and fit', [
      ...startingBlocks(run, group, fit),
      ...convergenceBlocks(context, fit),
      ...fitBlocks(fit),
    ]),
    draft(
      'likelihood-ratio',
      'parameters',
      "The macro's likelihood ratio test",
      likelihoodRatioBlocks(run, group, fit),
    ),
  ]
}
