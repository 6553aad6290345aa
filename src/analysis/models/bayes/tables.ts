/** The Bayesian fit's parameters, priors, check of the priors and chains. */
import { detail, draft, type Draft, numbers, table, texts } from '../../../document/blocks.ts'
import { capitalised, fixedWithLimits, percentWithLimits, plain, withLimits } from '../../../document/format.ts'
import type { Block, Row, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import { STOPPING_RULE } from '../../../engine/bayes/fit-bayes.ts'
import { SHAPE_PRIOR, SLOPE_PRIOR, WITHIN_SD_SCALE } from '../../../engine/bayes/priors.ts'
import type { BayesFit, PriorCheck, PriorRefit } from '../../../engine/bayes/results.ts'
import { ARM_NAMES, confidence, forLevel, idOf, levelName, placeClause } from '../../answer/names.ts'
import type { Run } from '../../answer/run.ts'
import type { FittedGroup } from '../fits.ts'
import type { FitContext } from '../model.ts'
import { mainBayesFit } from './answer.ts'
import { chainBlocks } from './chain-plots.ts'
import { normalPriorText } from './words.ts'

export const SPREAD_NAMES = {
  sdSensitivity: 'SD of logit sensitivity',
  sdSpecificity: 'SD of logit specificity',
  correlation: 'Correlation of the logits',
} as const

export const QUANTITY_NAMES = { ...ARM_NAMES, ...SPREAD_NAMES }

const REFIT_NAMES: Record<PriorRefit['change'], string> = {
  'sd-scale-halved': 'Scale of the SDs halved',
  'scales-doubled': 'Both scales doubled',
}

function parameterTable(run: Run, fit: BayesFit): Table {
  const { priors, slopes, levels } = fit
  const curve = levels.find((level) => level.curve)?.curve

  const spreadPrior = (name: string): string =>
    name === 'correlation' ? 'LKJ(2)' : `Half-normal (scale ${plain(priors.sdScale)})`
  const rows = [
    ...ARMS.flatMap((arm) =>
      levels.map((level) => [
        (curve ? `Mean ${arm}` : ARM_NAMES[arm]) + forLevel(run, level),
        `Logit: ${normalPriorText(priors[arm])}${slopes ? ', at the mean of the covariate' : ''}`,
        percentWithLimits(level.summary[arm]),
      ]),
    ),
    ...(slopes ? fit.varied : []).map((arm) => [
      `Slope of logit ${arm}, for each unit`,
      `For one SD: ${normalPriorText(SLOPE_PRIOR)}`,
      withLimits(slopes?.[arm], (each) => plain(Number(each.toPrecision(3)))),
    ]),
    ...Object.entries(SPREAD_NAMES).flatMap(([name, label]) => {
      const isOwn = fit.variances === 'unequal' && name !== 'correlation'
      return (isOwn ? levels : levels.slice(0, 1)).map((level) => [
        label + (isOwn ? forLevel(run, level) : ''),
        spreadPrior(name) + (isOwn ? ', times a factor' : ''),
        fixedWithLimits(level[name as keyof typeof SPREAD_NAMES], 2),
      ])
    }),
    ...(fit.variances === 'nested' ? ARMS : []).map((arm) => [
      `SD of a level's own logit ${arm}, within a study`,
      `Half-normal (scale ${WITHIN_SD_SCALE})`,
      fixedWithLimits(levels[0].within?.[arm], 2),
    ]),
    ...(curve
      ? [["The curve's shape (beta)", capitalised(normalPriorText(SHAPE_PRIOR)), fixedWithLimits(curve.beta, 2)]]
      : []),
  ]
  const columns = [...texts('Quantity', 'Prior'), ...numbers(`Median (${confidence(run)} CrI)`)]
  return table('Priors and results of the Bayesian fit', columns, rows, [
    `CrI: credible interval. SDs are between studies${fit.variances === 'nested' ? ", and include a level's own part" : ''}.`,
    curve && 'The means are of all the thresholds together, and are not the answer.',
  ])
}

function priorCheckTable(run: Run, fit: BayesFit, { refits }: PriorCheck): Table {
  const hasLevels = fit.levels[0].label !== null
  const used = fit.levels.map(({ label, summary, readings }) => ({ label, ...(readings?.[0]?.summary ?? summary) }))
  const place = fit.levels.find(({ readings }) => readings?.length)?.readings?.[0]
  const arms = ARMS.filter((arm) => arm !== place?.fixed)
  const rowsOf = (name: string, levels: PriorRefit['levels'], strong: boolean): Row[] =>
    levels.map((level, index) => ({
      cells: [
        index === 0 ? name : '',
        ...(hasLevels ? [levelName(run, level)] : []),
        ...arms.map((arm) => percentWithLimits(level[arm])),
      ],
      strong,
    }))
  return table(
    `Check of the priors: the ${place ? `curve${placeClause(place)}` : 'summary'} with narrower and wider ones, with ${confidence(run)} credible intervals`,
    [
      ...texts('Priors', ...(hasLevels ? [run.columns.covariate ?? ''] : [])),
      ...numbers(...arms.map((arm) => ARM_NAMES[arm])),
    ],
    [
      ...rowsOf('As used', used, true),
      ...refits.flatMap((refit) => rowsOf(REFIT_NAMES[refit.change], refit.levels, false)),
    ],
    [
      'The scales are those of the priors of the mean logits and of the SDs. The intervals under the other priors are rougher.',
    ],
  )
}

function chainsOf(run: Run, group: FittedGroup, fit: BayesFit): Block[] {
  const plots = fit.plots.map((plot) => {
    const of = plot.level === null ? '' : forLevel(run, fit.levels[plot.level])
    return { ...plot, name: QUANTITY_NAMES[plot.quantity] + of }
  })
  return chainBlocks(idOf(run, group, 'chain'), plots, fit.diagnostics, STOPPING_RULE)
}

export function bayesDrafts({ run, group, answer }: FitContext): Draft[] {
  const fit = mainBayesFit(group)
  if (!fit || answer.model === 'latent') return []
  const priorCheck = fit.priorCheck ? [priorCheckTable(run, fit, fit.priorCheck)] : []
  return [
    detail(draft('bayes-parameters', 'parameters', 'Priors and parameters', [parameterTable(run, fit)])),
    draft('prior-check', 'robustness', 'Check of the priors', priorCheck),
    detail(draft('chains', 'checks', 'Chains', chainsOf(run, group, fit))),
  ]
}
