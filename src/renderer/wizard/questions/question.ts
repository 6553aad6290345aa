/** The seam for the wizard's cards: a question that a review asks, and the options that answer it. */
import type { Component } from 'vue'
import type { Options, OptionValues } from '../../../analysis/options/spec.ts'
import type { Selection } from '../../../analysis/selection/selected.ts'
import type { Reading } from '../../../data/reading.ts'
import type { StudyTable } from '../../../data/table.ts'
import type { Checked } from '../checks.ts'

/** The data, and the answers so far. */
export interface Asked {
  reading: Reading
  table: StudyTable
  options: Options
}

export interface Question {
  id: string
  title: string
  text: string
  icon: string
  /** At most two questions in plain words. It reaches the analysis through `useDraft`. */
  followUps: Component
  /** Why these data cannot support it, naming the column that they lack. */
  needs?(asked: Asked): string | null
  /** Whether the options ask this. Of several cards that say so, the last in the registry is shown. */
  isAsked(asked: Asked): boolean
  /** The changes to the options when the card is chosen. */
  enter?(asked: Asked): OptionValues
  /** The changes when another is. */
  leave?(asked: Asked): OptionValues

  /** The follow-up that must be answered before a run. */
  unanswered?(asked: Asked): string | null
  /** What a run would do, in a sentence. */
  plan(asked: Asked, selection: Selection): string
}

/** An analysis as its question sees it. */
export interface CheckedQuestion extends Checked {
  /** These two are null until the data can be read. */
  asked: Asked | null
  question: Question | null
}
