/** The answer beside what other programs print, and beside the model without the covariate. */
import { detail, draft, paragraph, rowOf, table, texts } from '../../document/blocks.ts'
import type { Block } from '../../document/types.ts'
import type { OtherFit } from '../answer/answer.ts'
import type { Part } from '../answer/part.ts'
import { otherFit, type Result } from '../answer/result.ts'
import { accuracyCells, ARM_COLUMNS, basisClause, limitsName } from '../answer/wording.ts'

/** The others have sections of their own. */
const SHOWN: OtherFit['kind'][] = ['standard', 'small-sample', 'pooled']

function otherFitBlocks(result: Result): Block[] {
  const { answer } = result
  const others = answer.beside.filter(({ kind }) => SHOWN.includes(kind))
  if (others.length === 0) return []
  const fits = [{ name: 'The answer', answer }, ...others]
  const hasPlaces = fits.some((fit) => fit.answer.summaries.some(({ where }) => where))
  const rows = fits.flatMap((fit) =>
    fit.answer.summaries.map((each, index) => ({
      ...rowOf([index === 0 ? fit.name : null, ...(hasPlaces ? [each.name] : []), ...accuracyCells(each)]),
      strong: fit.answer === answer,
    })),
  )
  const notes = fits.map(({ name, answer: own }) => {
    const shown = { ...result, answer: own }
    return `${name}: the ${own.modelName}${basisClause(shown)}, with ${limitsName(shown)} intervals.`
  })
  const opening = otherFit(answer, 'standard')
    ? 'Other programs print the standard confidence intervals, which are too narrow with few studies. They are here for comparison.'
    : 'These are for comparison only.'
  const columns = [...texts('Fit', ...(hasPlaces ? ['Summary'] : [])), ...ARM_COLUMNS]
  return [paragraph(opening), table('The answer beside other fits of the same studies', columns, rows, notes)]
}

export const OTHER_FITS: Part = {
  heading: 'Other fits',
  drafts: (context) => [detail(draft('other-fits', 'checks', null, otherFitBlocks(context)))],
}
