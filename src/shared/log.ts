import type { OptionValues } from './options/names.ts'

export type EntryLevel = 'note' | 'warning' | 'error' | 'model-failure'

/** One line of a run's log. */
export interface Entry {
  level: EntryLevel
  /** Stable, in kebab case. */
  code: string
  /** Stands alone: it names its group and model, where there are several. */
  message: string
  /** What to do about it. */
  advice?: string
  /** A refit that the user can accept with one click: these options, laid over the run's own. */
  offer?: { label: string; options: OptionValues }
  /** The BY group and the fit that it concerns. */
  group?: string
  fit?: 'basic' | 'covariate'
}
