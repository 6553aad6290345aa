import type { Entry, Severity } from './log.ts'

/** Something that a reader must know about a result. The log, the verdict and the write-up all take their words from it. */
export interface Notice extends Entry {
  /** What a paper must say of it, if anything, and the source to cite for that. */
  paper?: string
  source?: string
  /** A clause that can end the verdict's sentence: "it rests on only 3 studies". */
  gist?: string
}

/** What to do about a notice. */
export type Remedy = Pick<Entry, 'advice' | 'offer'>

/** A warning that a paper must give too: in the same words, unless `more` has others. */
export function caution(code: string, severity: Severity, message: string, more: Partial<Notice> = {}): Notice {
  return { level: 'warning', code, severity, message, paper: message, ...more }
}
