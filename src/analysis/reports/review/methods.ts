/** The methods, said once for the whole review. */
import { joined } from '../../../common/wording.ts'
import { paragraph } from '../../../document/blocks.ts'
import type { Paragraph } from '../../../document/types.ts'
import { Bibliography, type Context, type Part, type Sentence } from '../../answer/part.ts'
import { ANSWER } from '../../sections/answer/answer.ts'
import { SENSITIVITY_ANALYSES } from '../../sections/quality/sensitivity.ts'
import { MODEL_PARTS, PARTS } from '../parts.ts'
import { partsAsked } from './findings.ts'
import { type Item, withSensitivityAnalyses } from './review.ts'

/** One that another sentence only adds to is left out too. */
function distinct(sentences: Sentence[]): string[] {
  const all = [...new Set(sentences.flatMap((sentence) => sentence || []))]
  return all.filter((sentence) => !all.some((other) => other.startsWith(sentence.replace(/\.$/, ' and '))))
}

function methodsOf(part: Part, all: Context[], sources: Bibliography): string[] {
  const contexts = all.filter((context) => partsAsked(context).includes(part))
  if (contexts.length === 0) return []
  if (all.length > 1 && part.methodsOfMany) return distinct(part.methodsOfMany(contexts, sources))
  return distinct(contexts.flatMap((context) => part.methods?.(context, sources) ?? []))
}

/** What was done in this one analysis, without its sources. */
export function ownMethods(context: Context): string[] {
  const sentences = [ANSWER, ...MODEL_PARTS].flatMap((part) => methodsOf(part, [context], new Bibliography()))
  return sentences.map((sentence) => sentence.replace(/ \[[\d, ]+\]/g, ''))
}

export function methodsBlocks(items: Item[], sources: Bibliography): Paragraph[] {
  const contextsOf = (some: Item[]): Context[] =>
    some.flatMap(({ contexts }) => contexts).filter(({ group }) => group.studies > 0)
  const [mains, all] = [contextsOf(items), contextsOf(withSensitivityAnalyses(items))]
  if (all.length === 0) return []
  const ofModels = MODEL_PARTS.map((model) => methodsOf(model, all, sources))
  const others = PARTS.filter((part) => ![...MODEL_PARTS, ANSWER, SENSITIVITY_ANALYSES].includes(part))
  const versions = joined([...new Set(all.map(({ run }) => run.version))])
  const rest = [
    ...methodsOf(ANSWER, all, sources),
    ...others.flatMap((part) => methodsOf(part, mains, sources)),
    ...methodsOf(SENSITIVITY_ANALYSES, mains, sources),
    `Analyses were done in DTA Companion ${versions}.`,
  ]
  return [...ofModels, rest].filter(({ length }) => length > 0).map((sentences) => paragraph(sentences.join(' ')))
}
