/** One table of all the review's sensitivity analyses, each under its main analysis. */
import { inWords, joined } from '../../../common/wording.ts'
import { paragraph, prose } from '../../../document/blocks.ts'
import { percent } from '../../../document/format.ts'
import { referenceTo } from '../../../document/numbering.ts'
import type { Block } from '../../../document/types.ts'
import { ARMS } from '../../../engine/arms.ts'
import { excludedNames } from '../../answer/judgements.ts'
import type { AuthorNotes } from './notes.ts'
import { linesOf, resultsTable } from './results-table.ts'
import { hasResults, type Item } from './review.ts'

const MOST_NAMED = 8

/** Nothing is said where the name tells it, nor of an analysis of other data. */
function leftOutNotes(item: Item, main: Item): string[] {
  const [own, all] = [item, main].map(({ contexts }) => contexts.flatMap(({ group }) => group.rows))
  if (own.length === 0 || item.entry.run?.source !== main.entry.run?.source) return []
  const names = excludedNames(all, own)
  if (names.length === 0) return own.length === all.length ? ['No study was left out.'] : []
  return names.length > MOST_NAMED || item.name === `Without ${joined(names)}` ? [] : [`Without ${joined(names)}.`]
}

/** Of estimates that stand for the same thing in both. */
function largestChange(families: Item[]): string | null {
  const changes = families.flatMap((main) => {
    const before = linesOf(main)
    return main.sensitivityAnalyses.flatMap((item) =>
      linesOf(item).flatMap(({ name, context, summary }) => {
        const like = before.find(
          (line) =>
            line.context.group.by === context.group.by &&
            (['label', 'fixed', 'at'] as const).every((field) => line.summary?.[field] === summary?.[field]),
        )
        return ARMS.flatMap((arm) => {
          const [from, to] = [like?.summary?.[arm]?.estimate, summary?.[arm]?.estimate]
          if (from === undefined || to === undefined || summary?.fixed === arm) return []
          return { main, item, what: name ? `${arm} for ${name}` : arm, from, to }
        })
      }),
    )
  })
  const [most] = changes.sort((a, b) => Math.abs(b.to - b.from) - Math.abs(a.to - a.from))
  if (!most) return null
  if (percent(most.from) === percent(most.to)) return 'No estimate changed.'
  const where = families.length > 1 ? `“${most.item.name}”, of “${most.main.name}”` : `“${most.item.name}”`
  return `The largest change in an estimate was in ${where}, where ${most.what} went from ${percent(most.from)} to ${percent(most.to)}.`
}

export function sensitivityBlocks(items: Item[], authorNotes: AuthorNotes): Block[] {
  const families = items.filter(({ sensitivityAnalyses }) => sensitivityAnalyses.length > 0)
  const all = families.flatMap(({ sensitivityAnalyses }) => sensitivityAnalyses)
  if (all.length === 0) return []
  const empty = all.filter((item) => !hasResults(item)).length
  const sentences = [
    `${referenceTo('sensitivity')} gives the ${all.length > 1 ? `${inWords(all.length)} sensitivity analyses` : 'sensitivity analysis'}.`,
    empty > 0 &&
      (empty < all.length
        ? `Of these, ${inWords(empty)} gave no estimates.`
        : `${empty > 1 ? 'None gave' : 'It gave no'} estimates.`),
    largestChange(families),
  ]
  const caption = 'Sensitivity analyses, each under its main analysis'
  const unheaded = families.map((item) => ({ ...item, heading: undefined, shortName: item.name }))
  const built = resultsTable(unheaded, {
    caption,
    hasSensitivityAnalyses: true,
    authorNotes,
    footnotesOf: leftOutNotes,
  })
  const notes = [
    'A sensitivity analysis shares studies with its main analysis, so their difference was not tested.',
    ...built.notes,
  ]
  return [paragraph(prose(sentences)), { ...built, notes, id: 'sensitivity' }]
}
