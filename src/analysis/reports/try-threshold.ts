/** A stored fit read at a threshold that the user is trying, with no refit. */
import { illustration } from '../../document/blocks.ts'
import type { Block } from '../../document/types.ts'
import type { Interval } from '../../engine/results.ts'
import { accuracyAt, thresholdsAcross } from '../../engine/thresholds/accuracy-at.ts'
import type { Context } from '../answer/part.ts'
import { summarySentence } from '../answer/wording.ts'
import { fitsOf } from '../models/fits.ts'
import { summaryAt } from '../models/thresholds/answer.ts'
import { bestNumber, fitOf, observedRange, thresholdText } from '../models/thresholds/names.ts'
import { thresholdPlot } from '../models/thresholds/plot.ts'
import { CONSEQUENCES } from '../sections/consequences/consequences.ts'

const STEPS = 100

export interface ThresholdTrial {
  observed: Interval
  /** "5 to 100". */
  range: string
  best: { value: number; text: string }
  /** Round numbers across the range, which keep its two ends. */
  stops: number[]
  /** Those that the run reports already. */
  reported: number[]
  /** Its accuracy in a sentence, its results for 1,000 people, and its place on the plot. Null is the best threshold. */
  resultsAt(threshold: number | null): { sentence: string; blocks: Block[] }
}

/** Null unless the answer is from the model for several thresholds. */
export function thresholdTrial(context: Context): ThresholdTrial | null {
  const group = fitsOf(context.group)
  const fit = fitOf(group)
  if (!fit) return null
  const { observed } = fit.lines
  const stops = thresholdsAcross(fit.lines, STEPS).map((value, step) => {
    const rounded = step % STEPS === 0 ? value : Number(thresholdText(value, observed))
    return Math.min(observed.upper, Math.max(observed.lower, rounded))
  })
  return {
    observed,
    range: observedRange(fit),
    best: { value: fit.optimal.threshold.estimate, text: bestNumber(fit) },
    stops: [...new Set(stops)],
    reported: fit.at.map(({ threshold }) => threshold),
    resultsAt(threshold) {
      const point = threshold === null ? fit.optimal : accuracyAt(fit.lines, threshold)
      const summary = summaryAt(context.run, group, fit, point)
      const drafts = CONSEQUENCES.drafts({ ...context, answer: { ...context.answer, summaries: [summary] } })
      const blocks = drafts.flatMap((draft) => draft.blocks).filter(({ kind }) => kind !== 'illustration')
      const plot = illustration('', thresholdPlot({ ...context, group }, fit, threshold ?? undefined))
      return { sentence: summarySentence(context, summary), blocks: [...blocks, plot] }
    },
  }
}
