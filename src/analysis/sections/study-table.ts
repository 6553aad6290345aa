/** Each study's accuracy, and its weight in the summary. */
import { whole } from '../../common/wording.ts'
import { draft, numbers, table, texts, under } from '../../document/blocks.ts'
import { capitalised, percent, percentWithLimits } from '../../document/format.ts'
import type { Table } from '../../document/types.ts'
import { ARMS } from '../../engine/arms.ts'
import { ARM_NAMES, confidence } from '../answer/names.ts'
import type { Part, Sentence } from '../answer/part.ts'
import type { Result } from '../answer/result.ts'
import { hasRepeats, observed } from '../answer/rows.ts'
import { ARM_COLUMNS } from '../answer/wording.ts'
import { totalOf } from '../selection/people.ts'

function weightNotes({ run, group, answer }: Result): Sentence[] {
  if (!answer.weights) return [answer.fit && 'There are no weights where the data are separated, or the model failed.']
  const fit = `the maximum likelihood fit${run.columns.covariate === null ? '' : ' without the covariate'}`
  return [
    `A weight is the study's share of the information on the summary, in ${fit}.`,
    hasRepeats(group) && 'A study with several rows has one weight, which is given in its first.',
  ]
}

function studyTable(result: Result): Table {
  const { run, group, answer } = result
  const weights = new Map(answer.weights?.map((weight) => [weight.study, weight]))
  const covariate = run.columns.covariate === null ? [] : [run.columns.covariate]
  const rows = group.rows.map((row, index) => {
    const accuracy = observed(run, row)
    const weight = group.rows[index - 1]?.study === row.study ? undefined : weights.get(row.study)
    return [
      row.study,
      ...covariate.map(() => row.level ?? ''),
      ...Object.values(row.extra ?? {}).map(String),
      whole(totalOf(row)),
      ...ARMS.map((arm) => percentWithLimits(accuracy[arm])),
      ...(weights.size > 0 ? ARMS.map((arm) => (weight ? percent(weight[arm] / 100) : '')) : []),
    ]
  })
  const columns = [
    ...texts('Study', ...covariate, ...Object.keys(group.rows[0].extra ?? {}).map(capitalised)),
    ...numbers('People', ...Object.values(ARM_NAMES)),
    ...(weights.size > 0 ? under('Weight', ARM_COLUMNS) : []),
  ]
  const caption = `Each study's accuracy, with exact ${confidence(run)} confidence intervals`
  return table(caption, columns, rows, weightNotes(result))
}

export const STUDY_TABLE: Part = {
  heading: 'The studies',
  section: 'studies',
  drafts: (context) => [draft('study-table', 'forest', null, [studyTable(context)])],
}
