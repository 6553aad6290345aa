import { mdiChartBellCurve } from '@mdi/js'
import BestThresholdFollowUps from './BestThresholdFollowUps.vue'
import { isThresholdHeader } from '../../../data/layout/label-columns.ts'
import { cutOffColumns, valuesForCutOffs } from './cut-off-columns.ts'
import { studiesIn, subjectOf } from './plan.ts'
import type { Question } from './question.ts'

export const BEST_THRESHOLD: Question = {
  id: 'best-threshold',
  title: 'Which threshold is best?',
  text: 'Accuracy at every cut-off, from studies that report several.',
  icon: mdiChartBellCurve,
  followUps: BestThresholdFollowUps,
  needs: (asked) =>
    cutOffColumns(asked).length === 0 ? 'Needs a column of thresholds, with a row for each study and threshold.' : null,
  isAsked: ({ options }) => options.threshold !== null,
  enter(asked) {
    const columns = cutOffColumns(asked)
    const likeliest = columns.length === 1 ? columns[0] : columns.find(isThresholdHeader)
    return likeliest === undefined ? {} : valuesForCutOffs(asked, likeliest)
  },
  leave: () => ({ threshold: '' }),
  unanswered: ({ options }) => (options.threshold === null ? 'Choose the column that holds the thresholds.' : null),
  plan: ({ options }, selection) =>
    `Find the best threshold of ${subjectOf(options, selection)} from ${studiesIn(selection)}, with ${options.positive} values as positive, by the model for several thresholds on the ${options.thresholdscale} scale.`,
}
