/** The adjusted model's tables. */
import { joined } from '../../../../common/wording.ts'
import { numbers, table, texts, under } from '../../../../document/blocks.ts'
import { fixed, fixedWithLimits, MISSING, plain, pValue } from '../../../../document/format.ts'
import type { Table } from '../../../../document/types.ts'
import { ARMS } from '../../../../engine/arms.ts'
import type { Estimate, Regression } from '../../../../engine/results.ts'
import type { Arm } from '../../../../engine/types.ts'
import type { Answer } from '../../../answer/answer.ts'
import { ARM_NAMES, contrastName, placeClause } from '../../../answer/names.ts'
import { freeArms, otherFit, type Result } from '../../../answer/result.ts'
import { categories } from '../../../answer/rows.ts'
import { differenceCell, limitsLabel, limitsName, measureCell, ratioCell } from '../../../answer/wording.ts'
import { columnsOf } from '../../fits.ts'
import type { FitResult } from '../../model.ts'

const MOST_DECIMALS = 10

export const NOT_CAUSES = 'These are associations between studies, and need not be causes.'

export function besideTable(result: Result): Table {
  const { run, answer } = result
  const unadjusted = otherFit(answer, 'unadjusted')
  const arms = freeArms(answer)
  const row = (name: string, cell: (of: Answer, arm: Arm) => string): string[] => [
    name,
    ...arms.flatMap((arm) => [
      unadjusted?.summaries[0].at === answer.summaries[0].at ? cell(unadjusted, arm) : MISSING,
      cell(answer, arm),
    ]),
  ]
  const levels = answer.summaries.map(({ name }, index) =>
    row(name, ({ summaries }, arm) => measureCell(summaries[index], arm)),
  )
  const contrasts = answer.contrasts.flatMap((contrast, index) => {
    if (contrast.versus !== answer.summaries[0].label) return []
    const name = contrastName(run, contrast) + placeClause(contrast)
    return [
      row(`${name}: difference`, (of, arm) => differenceCell(of.contrasts[index], arm)),
      row(`${name}: ratio`, (of, arm) => ratioCell(of.contrasts[index], arm)),
    ]
  })
  const adjusters = joined(answer.adjusters)
  return table(
    `Accuracy before and after adjustment for ${adjusters}, with ${limitsName(result)} intervals`,
    [
      ...texts(run.columns.covariate ?? ''),
      ...arms.flatMap((arm) => under(ARM_NAMES[arm], numbers('Unadjusted', 'Adjusted'))),
    ],
    [...levels, ...contrasts],
    [
      `An adjusted summary is that of a typical study with this review's mix of ${adjusters}.`,
      contrasts.length > 0 && 'A difference is the first less the second, in percentage points.',
      NOT_CAUSES,
    ],
  )
}

export function testsTable({ run, group }: FitResult, { tests }: Regression): Table {
  const { meansTest, likelihoodRatio } = group
  const before = group.covariate?.variances === 'unequal' ? meansTest : likelihoodRatio
  const cells = (test?: Omit<Regression['tests'][number], 'term'> | null): string[] => [
    fixed(test?.statistic, 2),
    fixed(test?.df, 0),
    pValue(test?.p, 3),
  ]
  return table(
    'Likelihood ratio tests of each term',
    [...texts('Term'), ...numbers('χ²', 'df', 'P value')],
    [[`${run.columns.covariate}, unadjusted`, ...cells(before)], ...tests.map((test) => [test.term, ...cells(test)])],
    [
      run.options.interaction
        ? 'Each main effect is tested given the others, in the model without interactions; each interaction (:) is tested in the full model.'
        : 'After the first row, each term is tested given the others.',
      'With under 30 studies these P values tend to be too small. The answer rests on its own intervals.',
    ],
  )
}

/** A slope for each unit can be very small, so the standard error sets the decimals. */
function coefficientText(value: Estimate): string {
  const decimals = Math.min(MOST_DECIMALS, Math.max(2, 1 - Math.floor(Math.log10(value.se || 1))))
  return fixedWithLimits(value, decimals)
}

function references({ run, group }: FitResult, regression: Regression): string[] {
  return columnsOf(regression).map(({ column, place, level, value }) => {
    if (level === null) return `${column} at its mean, ${plain(value)}`
    const first = group.rows.find((row) => row.adjusters?.[place - 1] === 0)?.adjusterLabels?.[place - 1]
    return `${column}=${place === 0 ? categories(run, group)[0] : first}`
  })
}

export function coefficientTable(result: FitResult, regression: Regression): Table {
  const { coefficients } = result.answer.inference === 'small-sample' ? regression.smallSample : regression
  const { cveffect } = result.run.options
  const cells = (term: string, arm: Arm, isIntercept: boolean): string[] => {
    if (!Object.hasOwn(coefficients[arm], term)) {
      const isLeftOut = !isIntercept && cveffect === (arm === 'sensitivity' ? 'sp' : 'se')
      return [isLeftOut ? 'Fixed at 0' : MISSING, '']
    }
    return [coefficientText(coefficients[arm][term]), isIntercept ? '' : pValue(coefficients[arm][term].p, 3)]
  }
  const columns = numbers(`Estimate (${limitsLabel(result)})`, 'P value')
  return table(
    `Coefficients of the adjusted model, with ${limitsName(result)} intervals`,
    [...texts('Term'), ...ARMS.flatMap((arm) => under(`Logit ${arm}`, columns))],
    regression.terms.map(({ name }, index) => [name, ...ARMS.flatMap((arm) => cells(name, arm, index === 0))]),
    [
      `The intercept is for ${joined(references(result, regression))}. The other terms are changes from it: for a category, or for each unit of a number.`,
    ],
  )
}
