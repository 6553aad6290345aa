/** Paragraphs for a paper, from every part's sentences, with their references. */
import { type Draft, draft, paragraph, unavailable } from '../../document/blocks.ts'
import type { Paragraph } from '../../document/types.ts'
import { Bibliography, type Context, type Part, type Sentence } from '../answer/part.ts'
import { whyNotPooled } from '../answer/result.ts'

function prose(sentences: Sentence[]): Paragraph {
  return paragraph(sentences.filter(Boolean).join(' '))
}

function writeUpDrafts(context: Context): Draft[] {
  const { run, answer, parts } = context
  if (answer.status === null && answer.summaries.length === 0)
    return [draft('methods', 'writeup', null, [unavailable('methods and results', whyNotPooled(context) ?? '')])]
  const sources = new Bibliography()
  const methods = parts.flatMap((part) => part.methods?.(context, sources) ?? [])
  const results = parts.flatMap((part) => part.results?.(context, sources) ?? [])
  const references = sources.list().map((text) => paragraph(text, 'reference'))
  return [
    draft('methods', 'writeup', 'Methods', [
      prose([...methods, `Analyses were done in DTA Companion ${run.version}.`]),
    ]),
    draft('results', 'writeup', 'Results', [prose(results)]),
    draft('references', 'writeup', 'References', references),
  ]
}

export const WRITE_UP: Part = { heading: 'Text for a paper', section: 'writeup', drafts: writeUpDrafts }
