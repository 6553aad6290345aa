import { detail, draft, numbers, table, texts, type Draft } from '../../../document/blocks.ts'
import { fixed, MISSING, percentWithLimits } from '../../../document/format.ts'
import type { Row } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import type { Alternative, FittedModel } from '../../../engine/results.ts'
import { refitAccuracy, refitLimitsName, type Result } from '../../answer/answer.ts'
import { ARM_NAMES, levelName, modelName, poorMark, STATUS_NAMES } from '../../answer/names.ts'
import { refitOptions, STRUCTURE_NAMES } from '../../options/model.ts'
import { leadingFit } from '../../answer/verdict.ts'

function asAlternative(fit: FittedModel): Alternative {
  return {
    ...fit,
    levels: fit.levels.map((level) => ({ ...level, ...level.summary, smallSample: level.smallSample?.summary })),
  }
}

/** The simpler structures beside the model asked for. Each can be refitted from its first row. */
export function alternativeDrafts(result: Result, fit: FittedModel | null): Draft[] {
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
    return [
      {
        cells: [
          isOwn ? `${name} (asked for)` : name,
          STATUS_NAMES[model.status],
          ...first,
          fixed(model.minus2LogL, 1),
          fixed(model.aic, 1),
        ],
        strong: isOwn,
        offer: isOwn || model.status === 'failed' ? undefined : offer,
      },
      ...rest.map((cells) => ({ cells: ['', '', ...cells, '', ''], strong: isOwn })),
    ]
  }
  const models = table(
    `The model beside simpler ones${group.covariate && !hasLevels ? ', all without the covariate' : ''}, with ${refitLimitsName(result)} intervals`,
    [
      ...texts('Model', 'Status', ...(hasLevels ? [run.columns.covariate ?? ''] : [])),
      ...numbers(...Object.values(ARM_NAMES), '-2LL', 'AIC'),
    ],
    [...rowsOf(asAlternative(fit), true), ...fit.alternatives.flatMap((model) => rowsOf(model, false))],
    [
      '-2LL: -2 log likelihood. A smaller AIC is a better fit for the number of parameters; a difference under 2 is slight. What is fixed is assumed to be the same in every study, which gives limits that are too narrow if it is not.',
    ],
  )
  return [
    detail(draft('alternatives', fit === leadingFit(result) ? 'answer' : 'parameters', 'Simpler models', [models])),
  ]
}
