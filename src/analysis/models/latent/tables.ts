/** The latent class fit beside the ordinary one, and then its parameters and chains. */
import { whole } from '../../../common/wording.ts'
import {
  detail,
  draft,
  type Draft,
  illustration,
  numbers,
  paragraph,
  table,
  texts,
  under,
} from '../../../document/blocks.ts'
import { capitalised, fixedWithLimits, percentWithLimits, plain } from '../../../document/format.ts'
import type { Block, Cell, DataTable, Table } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import { LATENT_RULE } from '../../../engine/latent/fit-latent-class.ts'
import type { LatentClassFit, LatentPlot } from '../../../engine/latent/results.ts'
import type { Estimate } from '../../../engine/results.ts'
import { ARM_NAMES, confidence, idOf, MEASURE_NAMES, MEASURES } from '../../answer/names.ts'
import type { Result } from '../../answer/result.ts'
import type { Run } from '../../answer/run.ts'
import { accuracyCells, ARM_COLUMNS, limitsName, RATIO_COLUMNS, ratioCells } from '../../answer/wording.ts'
import { chainBlocks } from '../bayes/chain-plots.ts'
import { QUANTITY_NAMES, SPREAD_NAMES } from '../bayes/tables.ts'
import { normalPriorText } from '../bayes/words.ts'
import type { FittedGroup } from '../fits.ts'
import type { FitContext } from '../model.ts'
import { latentPlot, namedFits } from './plot.ts'
import { assumedText, assumptionsText, referenceName } from './words.ts'

const SPREADS = Object.keys(SPREAD_NAMES) as (keyof typeof SPREAD_NAMES)[]

function besideTable(result: Result): Table {
  const fits = namedFits(result)
  return table(
    "The test's accuracy, with and without errors in the reference standard",
    [...texts('Analysis'), ...ARM_COLUMNS, ...RATIO_COLUMNS],
    fits.map(({ name, answer: { summaries } }) => [name, ...accuracyCells(summaries[0]), ...ratioCells(summaries[0])]),
    [
      'LR: likelihood ratio.',
      ...fits.map(
        ({ name, answer }) => `${name}: the ${answer.modelName}, with ${limitsName({ ...result, answer })} intervals.`,
      ),
    ],
  )
}

function referenceTable(run: Run, { references }: LatentClassFit): Table {
  const rows = references.map((reference) => [
    reference.label ?? 'All studies',
    whole(reference.studies),
    ...ARMS.flatMap((arm) => [
      assumedText(reference.ranges[arm]),
      reference[arm].lower === null ? 'Fixed' : percentWithLimits(reference[arm]),
    ]),
  ])
  return table(
    `The reference standard's accuracy, with ${confidence(run)} credible intervals`,
    [
      ...texts('Reference standard'),
      ...numbers('Studies'),
      ...ARMS.flatMap((arm) => under(ARM_NAMES[arm], numbers('Assumed', 'Estimated'))),
    ],
    rows,
  )
}

export function latentFirstPage({ run, group: { latentClass: fit } }: FitContext): Draft[] {
  if (!fit) return []
  return [
    draft('latent-class', 'answer', 'What is assumed of the reference standard', [
      paragraph(assumptionsText(fit)),
      referenceTable(run, fit),
    ]),
  ]
}

function parameterTable(run: Run, fit: LatentClassFit): Table {
  const rows = [
    ['Prevalence of the true condition in a typical study', percentWithLimits(fit.prevalence)],
    ...SPREADS.map((name) => [SPREAD_NAMES[name], fixedWithLimits(fit[name], 2)]),
    ...ARMS.map((arm) => [`${ARM_NAMES[arm]} in a new study`, percentWithLimits(fit.prediction[arm])]),
  ]
  const columns = [...texts('Quantity'), ...numbers(`Median (${confidence(run)} CrI)`)]
  return table('Other results of the latent class model', columns, rows, [
    "CrI: credible interval. The SDs and the correlation are the test's, between studies.",
    `Priors: ${normalPriorText(fit.priors.sensitivity)} for the mean logits, half-normal (scale ${plain(fit.priors.sdScale)}) for their SDs, and LKJ(2) for the correlation.`,
  ])
}

function plotName({ references }: LatentClassFit, { quantity, reference }: LatentPlot): string {
  if (reference === null) return QUANTITY_NAMES[quantity]
  return `${capitalised(quantity)} of ${references[reference].label ?? 'the reference standard'}`
}

function chainsOf(run: Run, group: FittedGroup, fit: LatentClassFit): Block[] {
  const plots = fit.plots.map((plot) => ({ ...plot, name: plotName(fit, plot) }))
  return chainBlocks(
    idOf(run, group, 'latent-chain'),
    plots,
    fit.diagnostics,
    LATENT_RULE,
    ', in the latent class model',
  )
}

export function latentDrafts(context: FitContext): Draft[] {
  const { run, group } = context
  const fit = group.latentClass
  if (!fit) return []
  const caption = `The summary with and without errors in the reference standard. A dashed line is a ${confidence(run)} confidence or credible region.`
  return [
    draft('perfect-reference', 'robustness', 'With and without errors in the reference standard', [
      besideTable(context),
      illustration(caption, latentPlot(context)),
    ]),
    draft('latent-parameters', 'parameters', 'Parameters of the latent class model', [parameterTable(run, fit)]),
    detail(draft('latent-sampling', 'checks', 'Chains of the latent class model', chainsOf(run, group, fit))),
  ]
}

export function keptLatentTables(run: Run, { latentClass: fit }: FittedGroup): DataTable[] {
  if (!fit) return []
  const row = (of: string | null, name: string, value: Estimate | null): Cell[] => [
    of,
    name,
    ...(['estimate', 'lower', 'upper'] as const).map((part) => value?.[part] ?? null),
  ]
  const rows = [
    ...MEASURES.map((measure) => row('Test', MEASURE_NAMES[measure], fit.summary[measure])),
    ...SPREADS.map((name) => row('Test', SPREAD_NAMES[name], fit[name])),
    row('Typical study', 'Prevalence', fit.prevalence),
    ...fit.references.flatMap((each) =>
      ARMS.map((arm) => row(capitalised(referenceName(each)), ARM_NAMES[arm], each[arm])),
    ),
  ]
  const description = `Medians of the latent class model, with ${confidence(run)} credible intervals`
  return [{ name: 'latent', description, columns: ['Of', 'Quantity', 'Median', 'Lower', 'Upper'], rows }]
}
