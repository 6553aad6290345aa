/** The Bayesian fit's parameters, priors, check of the priors and chains. */
import { whole } from '../../../common/wording.ts'
import { detail, draft, illustration, numbers, paragraph, table, texts, type Draft } from '../../../document/blocks.ts'
import { fixed, percentWithLimits, plain, withLimits } from '../../../document/format.ts'
import type { Block, Row, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import { STOPPING_RULE } from '../../../engine/bayes/fit-bayes.ts'
import { SLOPE_PRIOR } from '../../../engine/bayes/priors.ts'
import type { BayesFit, Credible, Diagnostics, PriorCheck, PriorRefit } from '../../../engine/bayes/results.ts'
import type { StoppingRule } from '../../../engine/bayes/sampling/chains.ts'
import { ARM_NAMES, confidence, forLevel, idOf, levelName } from '../../answer/names.ts'
import type { Context } from '../../answer/part.ts'
import { CHAIN_CAPTION, chainFigures } from './chain-plots.ts'
import type { Group, Run } from '../../answer/run.ts'
import { mainBayesFit } from './answer.ts'
import { diagnosticsClause, normalPriorText } from './words.ts'

export const SPREAD_NAMES = {
  sdSensitivity: 'SD of logit sensitivity',
  sdSpecificity: 'SD of logit specificity',
  correlation: 'Correlation of the logits',
} as const

const REFIT_NAMES: Record<PriorRefit['change'], string> = {
  'sd-scale-halved': 'Scale of the SDs halved',
  'scales-doubled': 'Both scales doubled',
}

function parameterTable(run: Run, fit: BayesFit): Table {
  const { priors, slopes, levels } = fit
  const value = (credible: Credible | null): string => withLimits(credible, (each) => fixed(each, 2))
  const spreadPrior = (name: string): string =>
    name === 'correlation' ? 'LKJ(2)' : `Half-normal (scale ${plain(priors.sdScale)})`
  const rows = [
    ...ARMS.flatMap((arm) =>
      levels.map((level) => [
        ARM_NAMES[arm] + forLevel(run, level),
        `Logit: ${normalPriorText(priors[arm])}${slopes ? ', at the mean of the covariate' : ''}`,
        percentWithLimits(level.summary[arm]),
      ]),
    ),
    ...(slopes ? fit.varied : []).map((arm) => [
      `Slope of logit ${arm}, for each unit`,
      `For one SD: ${normalPriorText(SLOPE_PRIOR)}`,
      withLimits(slopes?.[arm], (each) => plain(Number(each.toPrecision(3)))),
    ]),
    ...Object.entries(SPREAD_NAMES).map(([name, label]) => [
      label,
      spreadPrior(name),
      value(levels[0][name as keyof typeof SPREAD_NAMES]),
    ]),
  ]
  const columns = [...texts('Quantity', 'Prior'), ...numbers(`Median (${confidence(run)} CrI)`)]
  return table('Priors and results of the Bayesian fit', columns, rows, [
    'CrI: credible interval. SDs are between studies.',
  ])
}

function priorCheckTable(run: Run, fit: BayesFit, { refits }: PriorCheck): Table {
  const hasLevels = fit.levels[0].label !== null
  const used = fit.levels.map(({ label, summary }) => ({ label, ...summary }))
  const rowsOf = (name: string, levels: PriorRefit['levels'], strong: boolean): Row[] =>
    levels.map((level, index) => ({
      cells: [
        index === 0 ? name : '',
        ...(hasLevels ? [levelName(run, level)] : []),
        ...ARMS.map((arm) => percentWithLimits(level[arm])),
      ],
      strong,
    }))
  return table(
    `Check of the priors: the summary with narrower and wider ones, with ${confidence(run)} credible intervals`,
    [...texts('Priors', ...(hasLevels ? [run.columns.covariate ?? ''] : [])), ...numbers(...Object.values(ARM_NAMES))],
    [
      ...rowsOf('As used', used, true),
      ...refits.flatMap((refit) => rowsOf(REFIT_NAMES[refit.change], refit.levels, false)),
    ],
    [
      'The scales are those of the priors of the mean logits and of the SDs. A refit takes fewer draws, so its limits are rougher.',
    ],
  )
}

export function chainsParagraph(diagnostics: Diagnostics, { ess }: StoppingRule): Block {
  const { chains, sweeps, converged } = diagnostics
  const outcome = converged ? 'settled' : 'had not settled'
  const rule = `Sampling stops when R-hat is under 1.01 and the effective sample size reaches ${whole(ess)}.`
  return paragraph(
    `The ${chains} chains ${outcome} after ${whole(sweeps)} sweeps each: ${diagnosticsClause(diagnostics)}. ${rule}`,
  )
}

function chainBlocks(run: Run, group: Group, fit: BayesFit): Block[] {
  const plots = fit.plots.map((plot, index) => {
    const { quantity, level } = plot
    const name = { ...ARM_NAMES, ...SPREAD_NAMES }[quantity] + (level === null ? '' : forLevel(run, fit.levels[level]))
    return illustration(`${name}: ${CHAIN_CAPTION}`, ...chainFigures(idOf(run, group, `chain-${index}`), name, plot))
  })
  return [chainsParagraph(fit.diagnostics, STOPPING_RULE), ...plots]
}

export function bayesDrafts({ run, group }: Context): Draft[] {
  const fit = mainBayesFit(group)
  if (!fit) return []
  return [
    draft('bayes-parameters', 'parameters', 'Priors and parameters', [parameterTable(run, fit)]),
    draft(
      'prior-check',
      'robustness',
      'Check of the priors',
      fit.priorCheck ? [priorCheckTable(run, fit, fit.priorCheck)] : [],
    ),
    detail(draft('chains', 'checks', 'Chains', chainBlocks(run, group, fit))),
  ]
}
