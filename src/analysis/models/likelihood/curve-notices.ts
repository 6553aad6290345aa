/** Why a likelihood fit's curves cannot be read, or compared. */
import { warning } from '../../../common/log.ts'
import { caution, type Notice } from '../../../common/notice.ts'
import { BAYES_OFFER, isAdjusted } from '../../options/model.ts'
import type { FitResult } from '../model.ts'
import { hasCurvesToRead } from './answer.ts'

export function curveNotices({ run, group, answer }: FitResult): Notice[] {
  const fit = answer.fit && group[answer.fit]
  if (!fit || fit.failure || group.design.places.length === 0) return []
  if (hasCurvesToRead(fit)) {
    if (fit.readAt || fit.levels.length < 2) return []
    const message = 'This run is from a version that did not compare curves, so their differences have no intervals.'
    return [
      {
        ...warning('curves-not-compared', message, 'Run the analysis again.'),
        offer: { label: 'Run again', options: {} },
      },
    ]
  }
  const message =
    "The curve's shape has no finite estimate, so a summary point is given in place of points on the curve. If the studies used different thresholds, that point belongs to none of them."
  const cure = isAdjusted(run.options)
    ? { advice: 'Say that the thresholds differed, if they did.' }
    : { advice: 'Use the Bayesian fit (limits=bayes), whose curve always has a shape.', offer: BAYES_OFFER }
  return [caution('no-curve-to-read', 'doubt', message, { gist: 'there is no curve to read', ...cure })]
}
