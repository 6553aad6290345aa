import { mdiBullseyeArrow } from '@mdi/js'
import AccuracyFollowUps from './AccuracyFollowUps.vue'
import { studiesIn, subjectOf, withModel } from './plan.ts'
import type { Question } from './question.ts'

export const ACCURACY: Question = {
  id: 'accuracy',
  title: 'How accurate is this test?',
  text: 'Its summary sensitivity and specificity, from all its studies.',
  icon: mdiBullseyeArrow,
  followUps: AccuracyFollowUps,
  isAsked: ({ options }) => options.covariate === null,
  plan: ({ options }, selection) =>
    `Estimate the accuracy of ${subjectOf(options, selection)} from ${studiesIn(selection)}, ${withModel(options, selection)}.`,
}
