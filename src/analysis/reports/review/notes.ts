/** What a reader must be told of an analysis, which stays in the text; and what its author must, which goes in the margin. */
import type { Entry } from '../../../common/log.ts'
import type { Notice } from '../../../common/notice.ts'
import { calloutText } from '../../../document/blocks.ts'
import type { Callout } from '../../../document/types.ts'
import type { Context } from '../../answer/part.ts'
import { pooledSummaries } from '../../answer/result.ts'
import { noticesOfAnswer, verdictOf, warningsBeside } from '../../answer/verdict.ts'
import { inPlainWords } from '../../options/plain-words.ts'
import { typedEntries } from '../../plan/typed-words.ts'
import type { Item } from './review.ts'

const OF_NUMERICS = /quadrature|laplace/i
const INEXACT = 'This estimate depended on an approximation that was used in fitting the model.'

/** A footnote that many rows share says the same of each. Null where the row's own numbers say it. */
const FOOTNOTES: Record<string, string | null> = {
  'one-study': null,
  'few-studies': null,
  'wide-limits': null,
  'prior-sensitive': 'The estimates depended on the priors as well as on the studies.',
  'beyond-the-studies': 'The curve was read beyond the range of the studies.',
}

function forReader(notice: Notice): Notice {
  const { paper, code, severity } = notice
  const isOfNumerics = OF_NUMERICS.test(paper ?? '')
  // A check of the arithmetic that was passed belongs to the supplement.
  if (!paper || code === 'judgements-changed' || (isOfNumerics && !severity)) return { ...notice, paper: undefined }
  return { ...notice, paper: isOfNumerics ? INEXACT : inPlainWords(paper) }
}

/** The same analysis, whose sentences name no option and leave the arithmetic to the methods. */
export function asPublished(context: Context): Context {
  return { ...context, notices: context.notices.map(forReader) }
}

export function limitationsOf(context: Context): string[] {
  const serious = noticesOfAnswer(asPublished(context)).filter(({ severity }) => severity)
  return [
    ...new Set(serious.flatMap(({ code, paper }) => (paper && (code in FOOTNOTES ? FOOTNOTES[code] : paper)) || [])),
  ]
}

function forAuthor(text: string): string {
  const sentences = inPlainWords(text).split(/(?<=\.)\s+/)
  return sentences.filter((sentence) => !OF_NUMERICS.test(sentence)).join(' ') || INEXACT
}

export function calloutNote(callout: Callout): string {
  return forAuthor(`${callout.title === 'Note' ? '' : `${callout.title}. `}${calloutText(callout)}`)
}

function entryNote({ message, advice = '' }: Entry): string {
  return forAuthor(`${message} ${advice}`.trim())
}

function verdictNotes(context: Context, name: string | null): string[] {
  const { tone, title, text } = verdictOf(context)
  const isPlain = tone === 'good' || (pooledSummaries(context.answer).length === 0 && context.group.studies < 2)
  return isPlain ? [] : [forAuthor(`${name ? `${name}: ` : ''}${title}. ${text}`)]
}

/** Gives each warning once, at the first analysis that has it: many share those about the data. */
export class AuthorNotes {
  readonly #said = new Set<string>()
  readonly #noted = new Set<Item['entry']>()

  of(item: Item): string[] {
    if (this.#noted.has(item.entry)) return []
    this.#noted.add(item.entry)
    const { entry, contexts } = item
    // The later lines of a doubt are the command line's ways on.
    const stopped = entry.run ? [] : entry.log.filter(({ level }) => level !== 'note')
    const typed = typedEntries(entry.typed).filter(({ code }) => code !== 'typed-agrees')
    const warnings = [...contexts.flatMap(warningsBeside), ...typed]
      .map(entryNote)
      .filter((text) => !this.#said.has(text))
    for (const text of warnings) this.#said.add(text)
    return [
      ...(entry.isStale
        ? ['The data have changed since this was fitted, so these numbers are out of date. Update it.']
        : []),
      ...stopped.map((each) => `This analysis was stopped. ${forAuthor(each.message.split('\n')[0])}`),
      ...contexts.flatMap((context) => verdictNotes(context, contexts.length > 1 ? context.group.by : null)),
      ...new Set(warnings),
    ]
  }
}
