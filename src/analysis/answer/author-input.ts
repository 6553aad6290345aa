/** What the author adds to a project beside its data and runs. None of it needs a new run. Projects store it: add, never break. */
import type { StudyTable } from '../../data/table.ts'
import type { FigureStyle } from '../../document/plots/figure.ts'
import type { Paper } from '../../document/types.ts'
import type { OwnWords } from '../selection/condition-words.ts'
import type { EnteredJudgements } from './entered-judgements.ts'
import type { Rating } from './ratings.ts'

/** The author's words above a summary of findings. */
export const QUESTION_FIELDS = {
  question: 'Question',
  population: 'Population',
  setting: 'Setting',
  indexTest: 'Index test',
  threshold: 'Threshold',
  reference: 'Reference standard',
}
export type Question = Partial<Record<keyof typeof QUESTION_FIELDS, string>>

/** Of an analysis, and so of all its runs. What belongs to one group is kept under that group's name. */
export interface Presentation {
  /** Proportions; none stands for the quartiles of the studies'. If absent, the run's own option holds. */
  prevalences?: number[]
  /** By `styleKey`. */
  figures?: Record<string, FigureStyle>
  /** By `questionKey`. */
  questions?: Record<string, Question>
  ratings?: Rating[]
}

/** What a sensitivity analysis leaves out, over and above what its run did. */
export interface LeftOut {
  exclude: string[]
  excludeif: string[]
}

/** What is unticked in a run's explorer, by the index of the group. */
export type Ticks = Record<number, LeftOut>

export interface ReviewSettings {
  title?: string
  /** If absent, each run's own option holds. */
  paper?: Paper
  /** The ids of the analyses that the report leaves out. */
  leftOut?: number[]
  /** Those that have a paragraph and figures. If absent, the six largest. */
  keyAnalyses?: number[]
  /** Each is the analyses to draw on one SROC plot. */
  plots?: number[][]
  /** The columns in the table of characteristics. If absent, we choose a few. */
  characteristics?: string[]
  /** By `wordsKey`. */
  words?: Record<string, string>
}

/** Of a column's name, or of a value in a column. */
export function wordsKey(text: string, column?: string): string {
  return column === undefined ? text : `${column}\n${text}`
}

/** Each kind of thing that is saved, by what it belongs to. */
export interface AuthoredKinds {
  review: ReviewSettings
  /** The judgements entered in the window, which overrule any in the data. */
  dataSet: EnteredJudgements
  analysis: Presentation
  run: Ticks
}

/** All of it, by the ids of its owners. */
export type Authored = { [Kind in keyof AuthoredKinds]: Partial<Record<number, AuthoredKinds[Kind]>> }

/** A project is one review. */
export const REVIEW_ID = 1

/** What bears on one run. */
export type AuthoredForRun = Partial<AuthoredKinds>

export function authoredForRun(all: Authored, ids: { dataSet: number; analysis: number; run: number }): AuthoredForRun {
  return {
    review: all.review[REVIEW_ID],
    dataSet: all.dataSet[ids.dataSet],
    analysis: all.analysis[ids.analysis],
    run: all.run[ids.run],
  }
}

export interface Presented extends Pick<Presentation, 'figures' | 'questions'> {
  /** For the columns that the analysis itself did not use. */
  table: StudyTable
  /** In a review's manuscript. */
  ownWords?: OwnWords
}
