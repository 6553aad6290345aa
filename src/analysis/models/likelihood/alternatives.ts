import { detail, draft, type Draft, numbers, table, texts } from '../../../document/blocks.ts'
import { fixed, MISSING, percentWithLimits } from '../../../document/format.ts'
import type { Row } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { AccuracyPair, Alternative, FittedModel, RefitLevel } from '../../../engine/results.ts'
import { ARM_NAMES, levelName, modelName, placeClause, poorMark, STATUS_NAMES } from '../../answer/names.ts'
import { NO_ANSWER } from '../../answer/result.ts'
import { measuresOnCurve } from '../../answer/summaries.ts'
import { limitsName } from '../../answer/wording.ts'
import { refitOptions, STRUCTURE_NAMES } from '../../options/model.ts'
import type { FittedGroup } from '../fits.ts'
import type { FitResult } from '../model.ts'
import { readingsOf } from './answer.ts'

export const AIC_NOTE =
  '-2LL: -2 log likelihood. A smaller AIC is a better fit for the number of parameters; a difference under 2 is slight.'

/** A fit's own levels, read as its refits are. */
export function asRefitLevels({ levels, readAt }: FittedModel): Alternative['levels'] {
  return levels.map((level) => {
    const { label, poorlyDetermined, summary, smallSample } = level
    const reading = readAt && readingsOf(level)[0]
    if (!reading) return { label, poorlyDetermined, ...summary, smallSample: smallSample?.summary }
    return {
      label,
      poorlyDetermined,
      ...measuresOnCurve(reading, reading.standard),
      smallSample: measuresOnCurve(reading, reading.smallSample),
    }
  })
}

/** A refit has the standard limits only where the answer has. */
export function refitAccuracy({ leading = 'standard' }: FittedGroup, level: RefitLevel): AccuracyPair {
  return (leading !== 'standard' && level.smallSample) || level
}

export function refitLimitsName(result: FitResult): string {
  const inference = (result.group.leading ?? 'standard') === 'standard' ? 'standard' : 'small-sample'
  return limitsName({ ...result, answer: { ...NO_ANSWER, inference } })
}

/** The simpler structures beside the model asked for. Each can be refitted from its first row. */
export function alternativeDrafts(result: FitResult, fit: FittedModel | null): Draft[] {
  const { run, group } = result
  if (!fit?.alternatives?.length) return []
  const hasLevels = fit === group.covariate
  const rowsOf = (model: Alternative, isOwn: boolean): Row[] => {
    const name = model.structure === 'full' ? `Full ${modelName(model)}` : STRUCTURE_NAMES[model.structure]
    const levels = model.levels.map((level) => [
      ...(hasLevels ? [levelName(run, level)] : []),
      ...ARMS.map((arm) => percentWithLimits(refitAccuracy(group, level)[arm]) + poorMark(level, arm)),
    ])
    const [first = [...(hasLevels ? [''] : []), MISSING, MISSING], ...rest] = levels
    const offer = { label: `Refit: ${modelName(model)}`, options: refitOptions(run.options, model) }
    const head = [isOwn ? `${name} (asked for)` : name, STATUS_NAMES[model.status]]
    const cells = [...head, ...first, fixed(model.minus2LogL, 1), fixed(model.aic, 1)]
    return [
      { cells, strong: isOwn, offer: isOwn || model.status === 'failed' ? undefined : offer },
      ...rest.map((own) => ({ cells: ['', '', ...own, '', ''], strong: isOwn })),
    ]
  }
  const models = table(
    `The model beside simpler ones${fit.readAt ? placeClause(fit.readAt) : ''}${group.covariate && !hasLevels ? ', all without the covariate' : ''}, with ${refitLimitsName(result)} intervals`,
    [
      ...texts('Model', 'Status', ...(hasLevels ? [run.columns.covariate ?? ''] : [])),
      ...numbers(...Object.values(ARM_NAMES), '-2LL', 'AIC'),
    ],
    [
      ...rowsOf({ ...fit, levels: asRefitLevels(fit) }, true),
      ...fit.alternatives.flatMap((model) => rowsOf(model, false)),
    ],
    [
      `${AIC_NOTE} What is fixed is assumed to be the same in every study, which gives intervals that are too narrow if it is not.`,
    ],
  )
  return [detail(draft('alternatives', 'parameters', 'Simpler models', [models]))]
}
