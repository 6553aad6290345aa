import { ARMS, countStudies, talliesOf } from '../../arms.ts'
import type { Bound, FitStatistics, Status } from '../../results.ts'
import type { Outcome } from '../fit/ladder.ts'
import { boundsAt } from '../model/bounds.ts'

export function boundsOf({ likelihood: { model }, x }: Outcome): Bound[] {
  return [...new Set(model.design.anchors.flatMap((value) => boundsAt(model, x, value)))]
}

export function statusOf(outcome: Outcome): Status {
  const { model } = outcome.likelihood
  if (outcome.failure !== null) return 'failed'
  if (model.design.anchors.some((value) => model.separatedAt(value).length > 0)) return 'separated'
  return boundsOf(outcome).length > 0 ? 'boundary' : 'converged'
}

export function fitStatistics(outcome: Outcome): FitStatistics {
  const { rows, parameterCount } = outcome.likelihood.model
  if (outcome.failure !== null) return { parameterCount, minus2LogL: null, aic: null, aicc: null, bic: null }
  // With both arms separated the value is -0, which adding 0 makes plain.
  const minus2LogL = 2 * outcome.value + 0
  const records = ARMS.flatMap((arm) => talliesOf(rows, arm)).length
  const spare = records - parameterCount - 1
  return {
    parameterCount,
    minus2LogL,
    aic: minus2LogL + 2 * parameterCount,
    aicc: spare > 0 ? minus2LogL + (2 * parameterCount * records) / spare : null,
    bic: minus2LogL + parameterCount * Math.log(countStudies(rows)),
  }
}
