/** The seam for models. A model fits, makes an answer, and draws its own detail. */
import type { Notice } from '../../common/notice.ts'
import type { GroupResult, Level } from '../../engine/results.ts'
import type { Settings } from '../../engine/types.ts'
import type { Answer } from '../answer/answer.ts'
import type { Context, Part } from '../answer/part.ts'
import type { Result } from '../answer/result.ts'
import type { Run } from '../answer/run.ts'
import type { Options } from '../options/spec.ts'
import type { FittedGroup } from './fits.ts'

export type FitResult = Result & { group: FittedGroup }
export type FitContext = Context & FitResult

/** One group's studies, as they are being fitted. */
export interface Job {
  options: Options
  /** The engine's, with this group's covariate. */
  settings: Settings
  /** Only the estimates are wanted, for a refit that follows the user's hand. */
  quick: boolean
  /** `share` rises from 0 to 1. */
  progress(share: number, label: string): void
  /** For what the results will not tell, such as how a search went. */
  log: Notice[]
}

export interface SummaryModel extends Part<FitResult> {
  isUsed(options: Options): boolean
  /** "the latent class model". Only for a model that RevMan and the R script cannot repeat, which then say so. */
  name?: string
  /** `group` holds the fits of the models before it. */
  fit(job: Job, group: FittedGroup): Partial<GroupResult>
  /** Null leaves the answer to `earlier`, that of the models before it. */
  answer(run: Run, group: FittedGroup, earlier: Answer): Answer | null
  /** What RevMan is to draw, if the model has such parameters. */
  forRevMan?(run: Run, group: FittedGroup): DrawnFit[]
}

/** A level, as far as RevMan draws it. */
export type DrawnLevel = Pick<Level, 'label' | 'hsroc' | 'bivariate' | 'region' | 'separated' | 'poorlyDetermined'>

export interface DrawnFit {
  fit: 'basic' | 'covariate' | 'bayes'
  levels: DrawnLevel[]
}
