import { InputError } from './input-error.ts'

export type EntryLevel = 'note' | 'warning' | 'error' | 'model-failure'

/** A refit that the user can accept with one click: these options, laid over the run's own. */
export interface Offer {
  label: string
  options: Record<string, string | string[] | undefined>
}

/** How far an entry takes from the summary: it needs care, it is in doubt until the user has checked, or it is of no use. */
export type Severity = 'care' | 'doubt' | 'unusable'

/** One line of a run's log. */
export interface Entry {
  level: EntryLevel
  /** Stable, in kebab case. */
  code: string
  /** Stands alone: it names its group and model, where there are several. */
  message: string
  /** What to do about it. */
  advice?: string
  offer?: Offer
  /** Only where it bears on the verdict. */
  severity?: Severity
  /** The rows of the sheet that it concerns, from 1: all of them, where the message names only the first. */
  rows?: number[]
  /** The BY group and the fit that it concerns. */
  group?: string
  fit?: 'basic' | 'covariate' | 'regression'
}

export function note(code: string, message: string, advice?: string): Entry {
  return { level: 'note', code, message, ...(advice && { advice }) }
}

export function warning(code: string, message: string, advice?: string): Entry {
  return { ...note(code, message, advice), level: 'warning' }
}

/** A refusal, as a line of the log. */
export function errorEntry({ code, message }: Pick<Entry, 'code' | 'message'>): Entry {
  return { level: 'error', code, message }
}

/** What stopped one analysis among many: a refusal, or a fault of ours. */
export function stoppedBy(error: unknown): Entry {
  if (error instanceof InputError) return errorEntry(error)
  return errorEntry({ code: 'internal', message: `The program failed on this analysis: ${error}` })
}

/** "MODEL FAILURE:". */
export function logPrefix(level: EntryLevel): string {
  return `${level.replace('-', ' ').toUpperCase()}:`
}

export function logLine({ level, message, advice }: Entry): string {
  return `${logPrefix(level)} ${message}${advice ? ` ${advice}` : ''}`
}
