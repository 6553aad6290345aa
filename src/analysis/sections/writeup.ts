/** Paragraphs for a paper, from every part's sentences, with their references. */
import { draft, type Draft, paragraph, prose, unavailable } from '../../document/blocks.ts'
import { Bibliography, type Context, type Part } from '../answer/part.ts'
import { whyNotPooled } from '../answer/result.ts'

function writeUpDrafts(context: Context): Draft[] {
  const { run, answer, parts } = context
  if (answer.status === null && answer.summaries.length === 0)
    return [draft('methods', 'writeup', null, [unavailable('methods and results', whyNotPooled(context) ?? '')])]
  const sources = new Bibliography()
  const methods = parts.flatMap((part) => part.methods?.(context, sources) ?? [])
  const results = parts.flatMap((part) => part.results?.(context, sources) ?? [])
  const program = `Analyses were done in DTA Companion ${run.version}.`
  const references = sources.list().map((text) => paragraph(text, 'reference'))
  return [
    draft('methods', 'writeup', 'Methods', [paragraph(prose([...methods, program]))]),
    draft('results', 'writeup', 'Results', [paragraph(prose(results))]),
    draft('references', 'writeup', 'References', references),
  ]
}

export const WRITE_UP: Part = { heading: 'Text for a paper', section: 'writeup', drafts: writeUpDrafts }
