import type { OptionValues } from '../../../analysis/options/spec.ts'
import { looksContinuous, valuesOfColumn } from '../../options/columns.ts'
import type { Asked } from './question.ts'
import { commonShape } from './thresholds.ts'

/** The options for this column as the covariate, of the kind that its values suggest. */
export function covariateValues({ table, options }: Asked, covariate: string): OptionValues {
  return { covariate, cvtype: looksContinuous(valuesOfColumn(table, covariate)) ? 'con' : '', ...commonShape(options) }
}
