/** The latent class model, for a reference standard that errs. It is a sensitivity analysis, and never leads. */
import { DEFAULT_PRIORS } from '../../../engine/bayes/priors.ts'
import { fitLatentClass } from '../../../engine/latent/fit-latent-class.ts'
import type { Job, Method } from '../../answer/part.ts'
import type { Group } from '../../answer/run.ts'
import type { Options } from '../../options/spec.ts'
import { referenceTypes, typeOf } from '../../selection/reference-rows.ts'
import { keptLatentTables, latentAnswer, latentDrafts } from './tables.ts'
import { latentFinding, latentMethods, latentNotices, latentResults } from './words.ts'

function isUsed({ reference }: Options): boolean {
  return reference === 'imperfect'
}

function compute({ rows, options, quick, progress }: Job, group: Group): Partial<Group> {
  if (quick || group.studies < 2) return {}
  const references = referenceTypes(rows, options)
  const tables = rows.map((row) => ({ ...row, reference: references.findIndex(({ label }) => label === typeOf(row)) }))
  const settings = { references, priors: DEFAULT_PRIORS, alpha: options.cialpha, seed: options.seed }
  const report = (share: number): void => progress(share, 'Sampling the latent class model')
  return { latentClass: fitLatentClass(tables, settings, report) }
}

export const LATENT_CLASS = {
  heading: 'The latent class model',
  name: 'the latent class model',
  isUsed,
  compute,
  lead: (): null => null,
  notices: latentNotices,
  finding: latentFinding,
  answer: latentAnswer,
  drafts: latentDrafts,
  tables: keptLatentTables,
  methods: latentMethods,
  results: latentResults,
} satisfies Method
