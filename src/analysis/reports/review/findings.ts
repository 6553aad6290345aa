/** One analysis's paragraph, figures and own tables. */
import { counted, inWords, joined } from '../../../common/wording.ts'
import { type Draft, paragraph, prose } from '../../../document/blocks.ts'
import { isNumbered, referenceTo } from '../../../document/numbering.ts'
import type { Block } from '../../../document/types.ts'
import type { Bibliography, Context, Part, Sentence } from '../../answer/part.ts'
import { isWhole } from '../../answer/rows.ts'
import { styledBlocks } from '../../answer/with-author-input.ts'
import { accuracyClause } from '../../answer/wording.ts'
import { ANSWER } from '../../sections/answer/answer.ts'
import { answerSentence } from '../../sections/answer/sentences.ts'
import { COMPARISON } from '../../sections/comparison.ts'
import { CONSEQUENCES } from '../../sections/consequences/consequences.ts'
import { FOREST_PLOT, forestBlock } from '../../sections/forest-plot.ts'
import { CERTAINTY } from '../../sections/quality/certainty.ts'
import { SENSITIVITY_ANALYSES } from '../../sections/quality/sensitivity.ts'
import { STUDY_QUALITY } from '../../sections/quality/study-quality.ts'
import { commonSrocs } from '../../sections/sroc-plot.ts'
import { WRITE_UP } from '../../sections/writeup.ts'
import { asPublished, calloutNote, limitationsOf } from './notes.ts'
import { linesOf } from './results-table.ts'
import type { Item } from './review.ts'
import type { Placed } from './studies.ts'

/** The review has sections for these. */
const TOLD_ELSEWHERE: Part[] = [STUDY_QUALITY, SENSITIVITY_ANALYSES]
const SHOWN_ELSEWHERE: Part[] = [...TOLD_ELSEWHERE, CONSEQUENCES, WRITE_UP]

/** An optional section is in the manuscript if it was asked for by name. */
export function partsAsked({ run, parts }: Context): Part[] {
  return parts.filter(({ section }) => section !== 'studies' || run.options.sections?.includes(section))
}

function isCheck({ topic, key }: Draft): boolean {
  return topic === 'checks' || topic === 'parameters' || key === 'prior-check'
}

function draftsOf(context: Context, part: Part): Draft[] {
  const drafts = part.drafts(context).filter(({ isDetail }) => !isDetail)
  if (part !== ANSWER) return drafts
  // Its sentence, verdict and table have their places in the manuscript.
  const [first, ...further] = drafts
  const hasPlot = context.group.rows.some(isWhole)
  return [{ ...first, blocks: first.blocks.filter(({ kind }) => hasPlot && kind === 'illustration') }, ...further]
}

/** Tests that are drawn together share their two plots. */
function ownBlocks({ contexts: all }: Item, isOnly: boolean): Placed {
  const contexts = all.filter(({ group }) => group.rows.length > 0).map(asPublished)
  const [first] = contexts
  if (!first) return { main: [], supplement: [] }
  const isTogether = contexts.length > 1
  const common = isTogether
    ? styledBlocks(first.run, [...commonSrocs(contexts), forestBlock(contexts, 'overview-forest-plot')])
    : []
  const placed = contexts.flatMap((context) => {
    const { run, group } = context
    const isUnasked = ({ section }: Part): boolean => section !== undefined && !run.options.sections?.includes(section)
    // The review's own tables have what its other optional sections would say.
    const isWanted = (part: Part): boolean =>
      isTogether
        ? part !== ANSWER && part !== FOREST_PLOT && !isUnasked(part)
        : !isUnasked(part) || (group.studies > 1 && (isOnly || part === COMPARISON))
    const parts = partsAsked(context).filter((part) => !SHOWN_ELSEWHERE.includes(part) && isWanted(part))
    return parts.flatMap((part) =>
      draftsOf(context, part).flatMap((draft) => {
        const isLarge = isUnasked(part) || part === CERTAINTY || isCheck(draft)
        const blocks = draft.blocks.filter(({ kind }) => kind === 'table' || !isUnasked(part))
        return styledBlocks(run, blocks).map((block) => ({
          block: isTogether && isNumbered(block) ? { ...block, caption: `${group.by}. ${block.caption}` } : block,
          isSupplement: isLarge || (block.kind === 'table' && block.rows.length === 1),
        }))
      }),
    )
  })
  const blocksIf = (wanted: boolean): Block[] =>
    placed.filter((each) => each.isSupplement === wanted).map(({ block }) => block)
  return { main: [...common, ...blocksIf(false)], supplement: blocksIf(true) }
}

function togetherSentences({ contexts, entry }: Item): Sentence[] {
  const limitations = [...new Set(contexts.flatMap(limitationsOf))].map((text) => {
    const own = contexts.filter((context) => limitationsOf(context).includes(text)).map(({ group }) => group.by ?? '')
    return own.length === contexts.length ? text : `${text} This applies to ${joined(own)}.`
  })
  return [
    `The analysis included ${counted(entry.studies, 'study', 'studies')}, in ${inWords(contexts.length)} sets that were each fitted alone.`,
    ...contexts.map((context) => {
      const { group, answer } = context
      const [{ summary }, ...more] = linesOf({ contexts: [context] })
      if (!summary || more.length > 0 || answer.ownWords) return `${group.by}: ${answerSentence(context)}`
      return `For ${group.by} (${counted(group.studies, 'study', 'studies')})${summary.where}, ${accuracyClause(context, summary)}.`
    }),
    ...limitations,
  ]
}

/** Why a model failed is for the author. The only analysis's studies have been counted already. */
function sentencesOf(item: Item, isOnly: boolean, sources: Bibliography): Sentence[] {
  if (item.contexts.length > 1) return togetherSentences(item)
  const context = asPublished(item.contexts[0])
  if (context.answer.summaries.length === 0) return [answerSentence(context)]
  const told = partsAsked(context).filter((part) => !TOLD_ELSEWHERE.includes(part))
  return told.flatMap((part) => part.results?.(context, sources) ?? []).slice(isOnly ? 1 : 0)
}

/** Each table and figure bears the analysis's name, so that it can be read alone. */
function captioned(blocks: Block[], name: string | null, prefix: string): Block[] {
  return blocks.flatMap((block, at): Block[] => {
    if (!isNumbered(block)) return block.kind === 'paragraph' ? [{ ...block, role: 'body' }] : []
    return [{ ...block, id: `${prefix}-${at}`, caption: name ? `${name}. ${block.caption}` : block.caption }]
  })
}

/** A key analysis has a paragraph and its figures in the manuscript. Any other has its figures in the supplement. */
export function findingsOf(
  item: Item,
  prefix: string,
  isOnly: boolean,
  sources: Bibliography,
  notes: string[],
): Placed {
  if (!item.isKey && item.entry.studies < 2) return { main: [], supplement: [] }
  const { main, supplement } = ownBlocks(item, isOnly)
  const name = isOnly ? null : item.name
  if (!item.isKey) return { main: [], supplement: captioned([...main, ...supplement], name, prefix) }
  const sentences = sentencesOf(item, isOnly, sources).flatMap((sentence) => sentence || [])
  // A part's remark over its own figures may be one of its results.
  const blocks = captioned(main, name, prefix).filter(
    (block) => block.kind !== 'paragraph' || !sentences.includes(block.text.split(/(?<=\.) /)[0]),
  )
  const references = blocks.filter(isNumbered).map(({ id }) => referenceTo(id!))
  const text = prose([...sentences, references.length > 0 && `See ${joined(references)}.`])
  // What cannot be given is for the author.
  const callouts = main.filter((block) => block.kind === 'notice').map(calloutNote)
  const comments = [...notes, ...callouts.filter((comment) => !text.includes(comment))]
  return {
    main: [{ ...paragraph(text), comments }, ...blocks],
    supplement: captioned(supplement, name, `${prefix}-more`),
  }
}
