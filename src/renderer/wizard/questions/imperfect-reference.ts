import { mdiHelpRhombusOutline } from '@mdi/js'
import { studiesIn, subjectOf } from './plan.ts'
import type { Question } from './question.ts'
import ReferenceFollowUps from './ReferenceFollowUps.vue'

export const IMPERFECT_REFERENCE: Question = {
  id: 'imperfect-reference',
  title: 'What if the reference standard is imperfect?',
  text: 'How far its errors could change the result. A sensitivity analysis.',
  icon: mdiHelpRhombusOutline,
  followUps: ReferenceFollowUps,
  needs: ({ table }) =>
    table.records.filter(({ tp, fp, fn, tn }) => ![tp, fp, fn, tn].includes(null)).length < 2
      ? 'Needs TP, FP, FN and TN from at least two studies.'
      : null,
  isAsked: ({ options }) => options.reference === 'imperfect',
  enter: () => ({ reference: 'imperfect', atspec: '', atsens: '' }),
  leave: () => ({ reference: '' }),
  unanswered: ({ options }) =>
    options.refsens.length === 0 || options.refspec.length === 0
      ? "Give the reference standard's sensitivity and specificity."
      : null,
  plan: ({ options }, selection) =>
    `Estimate the accuracy of ${subjectOf(options, selection)} from ${studiesIn(selection)} with a latent class model that lets the reference standard err, and beside it with the reference standard taken as perfect.`,
}
