import { mdiScaleBalance } from '@mdi/js'
import { studiesWithLevels } from '../../../analysis/selection/covariate.ts'
import { abridged } from '../../../common/wording.ts'
import { clearing } from '../../options/values.ts'
import { studiesIn, withModel } from './plan.ts'
import type { Question } from './question.ts'
import { comparesTests, countTests, keepingTests, otherRules, testColumnName, testsKept } from './tests.ts'
import BetterTestFollowUps from './BetterTestFollowUps.vue'

/** Of more tests than this, the user ticks those to compare. */
const MOST_TICKED_UNASKED = 6

export const BETTER_TEST: Question = {
  id: 'better-test',
  title: 'Which test is better?',
  text: 'The difference between two or more tests, in one model.',
  icon: mdiScaleBalance,
  followUps: BetterTestFollowUps,
  needs: ({ table }) =>
    countTests(table).length < 2 ? 'Needs a column that names two or more tests: "Test name" in the Data step.' : null,
  isAsked: ({ table, options }) => comparesTests(table, options),
  enter: ({ table, options }) => ({
    test: '',
    covariate: testColumnName(table),

    ...(countTests(table).length > MOST_TICKED_UNASKED && {
      excludeif: keepingTests(table, options.excludeif, options.test === null ? [] : [options.test]),
    }),
  }),
  leave: ({ table, options }) => ({
    ...clearing('covariate'),
    excludeif: otherRules(table, options.excludeif),
  }),

  unanswered: ({ table, options }) =>
    testsKept(table, options.excludeif).length < 2 ? 'Tick two or more tests to compare.' : null,
  plan({ options }, selection) {
    const rows = selection.groups.flatMap((group) => group.rows)
    const tests = [...new Set(rows.flatMap(({ level }) => level ?? []))].sort()
    const apart = selection.groups.length > 1 ? ` for each value of ${selection.columns.by}` : ''
    const direct = `${studiesWithLevels(rows).length || 'None'} of the studies compared tests directly.`
    return `Compare ${abridged(tests, 3)}${apart} in ${studiesIn(selection)}, ${withModel(options, selection)}. ${direct}`
  },
}
