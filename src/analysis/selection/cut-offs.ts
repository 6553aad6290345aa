/** From a column of cut-offs to the options that fit the model for several thresholds. */
import { groupBy } from '../../common/group-by.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import type { StudyRecord, StudyTable } from '../../data/table.ts'
import type { OptionValues } from '../options/spec.ts'

/** The settings of the other models that a user is likely to have, and that this one would refuse or warn of. */
const OF_OTHER_MODELS = ['method', 'structure', 'atspec', 'reference', 'refsens', 'refspec', 'reftype'] as const

/** The direction is the one that most steps between a study's cut-offs show, and the scale is one that all of them fit. */
export function cutOffValues(
  records: readonly StudyRecord[],
  column: number,
  { columns, decimalMark }: Pick<StudyTable, 'columns' | 'decimalMark'>,
): OptionValues {
  const results = records.flatMap(({ study, test, tp, fp, values }) => {
    const cutOff = parseNumber(values[column], decimalMark)
    return cutOff === null ? [] : { key: JSON.stringify([study, test]), cutOff, positives: (tp ?? 0) + (fp ?? 0) }
  })
  let rises = 0
  for (const own of groupBy(results, ({ key }) => key).values()) {
    own.sort((a, b) => a.cutOff - b.cutOff)
    for (let index = 1; index < own.length; index++) rises += Math.sign(own[index].positives - own[index - 1].positives)
  }
  return {
    ...Object.fromEntries(OF_OTHER_MODELS.map((name) => [name, ''])),
    threshold: columns[column],
    positive: rises > 0 ? 'low' : '',
    thresholdscale: results.some(({ cutOff }) => cutOff <= 0) ? 'linear' : '',
  }
}
