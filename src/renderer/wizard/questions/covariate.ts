import { mdiChartScatterPlot } from '@mdi/js'
import { covariateColumns, covariateValues } from '../../options/columns.ts'
import { clearing } from '../../options/values.ts'
import { studiesIn, subjectOf, withModel } from './plan.ts'
import type { Question } from './question.ts'
import { comparesTests } from './tests.ts'
import CovariateFollowUps from './CovariateFollowUps.vue'

export const COVARIATE: Question = {
  id: 'covariate',
  title: 'What changes its accuracy?',
  text: 'Whether accuracy differs with the setting, the patients or the design.',
  icon: mdiChartScatterPlot,
  followUps: CovariateFollowUps,
  needs: ({ reading }) =>
    covariateColumns(reading).length === 0
      ? 'Needs a column that describes the studies, such as their setting. Add one in the Data step.'
      : null,
  isAsked: ({ table, options }) => options.covariate !== null && !comparesTests(table, options),
  enter(asked) {
    const [only, another] = covariateColumns(asked.reading)
    return another === undefined ? covariateValues(asked.table, only) : {}
  },
  leave: () => clearing('covariate'),

  unanswered: ({ options }) => (options.covariate === null ? 'Choose the column that may change accuracy.' : null),
  plan: ({ options }, selection) =>
    `Ask whether the accuracy of ${subjectOf(options, selection)} changes with ${selection.columns.covariate}, in ${studiesIn(selection)}, ${withModel(options, selection)}.`,
}
