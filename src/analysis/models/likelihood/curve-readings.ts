import { abridged } from '../../../common/wording.ts'
import { prevalenceText } from '../../../document/format.ts'
import { extent } from '../../../engine/maths/statistics.ts'
import type { Estimate, Level } from '../../../engine/results.ts'
import { summaryFit } from '../../answer/rows.ts'
import type { Result, Summary } from '../../answer/answer.ts'
import { forLevel } from '../../answer/names.ts'
import { isBivariateOnly, refitOptions } from '../../options/model.ts'
import { caution, type Notice } from '../../../common/notice.ts'

/** The summary curve read at specificities that the user chose. */

/** With the specificity fixed, each ratio moves with the sensitivity alone, and takes its limits from it. */
function measuresAt(sensitivity: Estimate, specificity: number): Summary['summary'] {
  const through = (ratio: (value: number) => number): Estimate => {
    const { lower, upper } = sensitivity
    const limits = lower === null || upper === null ? [null, null] : extent([ratio(lower), ratio(upper)])
    return { estimate: ratio(sensitivity.estimate), lower: limits[0], upper: limits[1], se: null, p: null }
  }
  return {
    sensitivity,
    specificity: { estimate: specificity, se: 0, lower: null, upper: null, p: null },
    lrPositive: through((value) => value / (1 - specificity)),
    lrNegative: through((value) => (1 - value) / specificity),
    dor: through((value) => (value * specificity) / ((1 - value) * (1 - specificity))),
  }
}

/** Undefined unless every level has a curve to read. */
export function readingsOf(levels: Level[], summaries: Summary[], isSmallSample: boolean): Summary[] | undefined {
  if (levels.length === 0 || !levels.every((level) => level.onCurve?.length)) return undefined
  return summaries.flatMap((summary, index) =>
    (levels[index].onCurve ?? []).map((reading) => {
      const at = `${prevalenceText(reading.specificity)} specificity`
      return {
        ...summary,
        name: summary.label === null ? `At ${at}` : `${summary.name} at ${at}`,
        fixedSpecificity: reading.specificity,
        summary: measuresAt((isSmallSample ? reading.smallSample : reading).sensitivity, reading.specificity),
        standard: isSmallSample
          ? { ...levels[index], summary: measuresAt(reading.sensitivity, reading.specificity) }
          : undefined,
      }
    }),
  )
}

export function readingNotices({ run, group, lead }: Result): Notice[] {
  const levels = summaryFit(group)?.levels ?? []
  if (!run.options.atspec || levels.length === 0) return []
  if (!lead.readings) {
    const reason =
      lead.limits === 'bayes' ? 'The Bayesian fit has no curve' : "The curve's shape has no finite estimate"
    const message = `${reason}, so a summary point is given in place of sensitivity at stated specificities. If the studies used different thresholds, that point belongs to none of them.`
    const cure =
      lead.limits === 'bayes'
        ? {
            advice: 'Use small-sample limits (limits=small-sample).',
            offer: { label: 'Refit with small-sample limits', options: { limits: 'small-sample' } },
          }
        : isBivariateOnly(run.options)
          ? { advice: 'Leave out atspec, and say that the thresholds differed if they did.' }
          : {
              advice: 'Try a symmetric curve (method=h, structure=symmetric).',
              offer: {
                label: 'Refit: symmetric curve',
                options: refitOptions(run.options, { model: 'hsroc', structure: 'symmetric' }),
              },
            }
    return [{ ...caution('no-curve-to-read', 'doubt', message), gist: 'there is no curve to read', ...cure }]
  }
  const beyond = levels.flatMap((level) =>
    (level.onCurve ?? [])
      .filter((each) => each.extrapolated)
      .map((each) => prevalenceText(each.specificity) + forLevel(run, level)),
  )
  if (beyond.length === 0) return []
  const message = `At a specificity of ${abridged(beyond)}, the curve is extrapolated beyond the sensitivities or specificities of the studies.`
  const advice = "Choose specificities within the studies' range (atspec)."
  return [{ ...caution('beyond-the-studies', 'care', message), gist: 'the curve is read beyond the studies', advice }]
}
