/** The latent class model, for a reference standard that errs. It gives the answer, and the ordinary fit stands beside it. */
import { DEFAULT_PRIORS } from '../../../engine/bayes/priors.ts'
import { fitLatentClass } from '../../../engine/latent/fit-latent-class.ts'
import { credibleRegions } from '../../../engine/measures/regions.ts'
import type { GroupResult } from '../../../engine/results.ts'
import type { Answer } from '../../answer/answer.ts'
import { NO_ANSWER } from '../../answer/result.ts'
import type { Run } from '../../answer/run.ts'
import { emptySummary } from '../../answer/summaries.ts'
import { referenceTypes, typeOf } from '../../selection/reference-rows.ts'
import type { FittedGroup } from '../fits.ts'
import type { Job, SummaryModel } from '../model.ts'
import { FIT_NAMES } from './plot.ts'
import { keptLatentTables, latentDrafts, latentFirstPage } from './tables.ts'
import { latentFinding, latentMethods, latentNotices } from './words.ts'

function fitLatent({ options, progress }: Job, { rows, studies }: FittedGroup): Partial<GroupResult> {
  if (studies < 2) return {}
  const references = referenceTypes(rows, options)
  const tables = rows.map((row) => ({ ...row, reference: references.findIndex(({ label }) => label === typeOf(row)) }))
  const settings = { references, priors: DEFAULT_PRIORS, alpha: options.cialpha, seed: options.seed }
  const report = (share: number): void => progress(share, 'Sampling the latent class model')
  return { latentClass: fitLatentClass(tables, settings, report) }
}

function latentAnswer(run: Run, group: FittedGroup, ordinary: Answer): Answer | null {
  const fit = group.latentClass
  if (!fit) return null
  const { prediction, ellipses, status } = fit
  const regions = credibleRegions(ellipses, run.options.cialpha)
  return {
    ...NO_ANSWER,
    model: 'latent',
    modelName: 'latent class model',
    inference: 'bayes',
    status,
    summaries: [{ ...emptySummary(run, group, null), ...fit.summary, prediction, ...regions }],
    basis: {
      clause: 'allowing for errors in the reference standard',
      note: "Summaries allow for errors in the reference standard; each study's own results do not.",
    },
    beside:
      ordinary.summaries.length > 0 ? [{ kind: 'perfect-reference', name: FIT_NAMES.ordinary, answer: ordinary }] : [],
  }
}

export const LATENT_CLASS: SummaryModel = {
  heading: 'The latent class model',
  name: 'the latent class model',
  isUsed: ({ reference }) => reference === 'imperfect',
  fit: fitLatent,
  answer: latentAnswer,
  notices: latentNotices,
  furtherSentence: latentFinding,
  firstPage: latentFirstPage,
  drafts: latentDrafts,
  tables: keptLatentTables,
  methods: latentMethods,
  results: (context) => [latentFinding(context)],
}
