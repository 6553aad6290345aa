/** Every pair of levels compared. */
import { whole } from '../../common/wording.ts'
import { draft, numbers, table, texts, unavailable } from '../../document/blocks.ts'
import { isFixed, pValue } from '../../document/format.ts'
import type { Block, Table } from '../../document/types.ts'
import type { Arm } from '../../engine/types.ts'
import type { Contrast } from '../answer/answer.ts'
import { ARM_NAMES, contrastName, placeClause } from '../answer/names.ts'
import type { Part } from '../answer/part.ts'
import { freeArms, levelsOf, type Result, whyNotPooled } from '../answer/result.ts'
import {
  basisClause,
  differenceCell,
  limitsAbbreviation,
  limitsLabel,
  limitsName,
  ratioCell,
} from '../answer/wording.ts'
import { contrastPlots } from './contrast-plots.ts'

export function chanceText(chance: number): string {
  return chance > 0.999 ? '>0.999' : pValue(chance, 3)
}

/** The one number that goes with a difference's interval: its P value, or the probability that it is above zero. */
function evidenceOf(contrast: Contrast, arm: Arm): string {
  const chance = contrast.probabilityHigher?.[arm]
  if (chance != null) return chanceText(chance)
  const difference = contrast[`${arm}Difference`]
  return isFixed(difference) ? 'Fixed' : pValue(difference?.p, 3)
}

function pairTable(result: Result, arm: Arm): Table {
  const { run, answer } = result
  const isPaired = answer.contrasts.some(({ directStudies }) => directStudies > 0)
  const isBayesian = answer.inference === 'bayes'
  const hasEvidence = !isBayesian || answer.contrasts.some(({ probabilityHigher }) => probabilityHigher)
  const cells = (contrast: Contrast): string[] => [
    contrastName(run, contrast) + placeClause(contrast),
    ...(isPaired ? [whole(contrast.directStudies)] : []),
    differenceCell(contrast, arm),
    ...(hasEvidence ? [evidenceOf(contrast, arm)] : []),
    ratioCell(contrast, arm),
  ]
  const limits = limitsLabel(result)
  return table(
    `${ARM_NAMES[arm]} compared for each pair of levels of ${run.columns.covariate}${basisClause(result)}`,
    [
      ...texts('Comparison'),
      ...numbers(
        ...(isPaired ? ['Direct studies'] : []),
        `Difference (${limits})`,
        ...(hasEvidence ? [isBayesian ? 'Probability higher' : 'P value'] : []),
        `Ratio (${limits})`,
      ),
    ],
    answer.contrasts.map(cells),
    [
      `A difference is the first less the second, in percentage points.${isPaired ? ' Direct studies are those that gave both.' : ''}`,
      hasEvidence &&
        (isBayesian ? 'The probability is that the first is the higher.' : 'The P value is of the difference.'),
      answer.inference !== 'standard' && `${limitsAbbreviation(result)}: ${limitsName(result)} interval.`,
      levelsOf(answer).length > 2 && 'Nothing is adjusted for the number of comparisons.',
    ],
  )
}

function pairBlocks(result: Result): Block[] {
  const { answer } = result
  if (answer.contrasts.length === 0)
    return [unavailable('comparison', whyNotPooled(result) ?? 'This needs a covariate with at least two levels.')]
  return [...freeArms(answer).map((arm) => pairTable(result, arm)), ...contrastPlots(result)]
}

export const COMPARISON: Part = {
  heading: 'Every pair of levels',
  section: 'comparison',
  drafts: (context) =>
    context.run.columns.covariate === null ? [] : [draft('pairs', 'comparison', null, pairBlocks(context))],
}
