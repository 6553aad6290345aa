/** Conditions in plain words, for headings, names and the methods. */
import { joined } from '../../common/wording.ts'
import { hasLetter, keyOf } from '../../data/cells/text.ts'
import { isTestHeader, isThresholdHeader } from '../../data/layout/label-columns.ts'
import { splitCondition } from './conditions.ts'
import type { Exclusions } from './selected.ts'

/** The author's own words for a column or a value, where there are any. */
export type OwnWords = (text: string, column?: string) => string | undefined

const PEOPLE = /^(population|participants|patients|(sub)?group|age(group)?|sex|gender)$/
const PLURAL = /([a-z]{2}[a-rtv-z]s|[Cc]hildren|[Mm]en|[Pp]eople)$/
const PLACE = /^(country|region|continent|location)$/
const RANGES = {
  '<': (limit: string) => `under ${limit}`,
  '<=': (limit: string) => `up to ${limit}`,
  '>': (limit: string) => `over ${limit}`,
  '>=': (limit: string) => `${limit} or more`,
}
const YEARS = {
  ...RANGES,
  '<': (year: string) => `before ${year}`,
  '>': (year: string) => `after ${year}`,
  '>=': (year: string) => `${year} or later`,
}

/** "Primary care" loses its capital; "ICU" and "Marker A" keep theirs. */
function inSentence(text: string): string {
  return /^\p{Lu}\p{Ll}\P{Lu}*$/u.test(text) ? text.toLowerCase() : text
}

/** The words, and the word that joins them to "results", if they need one. */
function phraseOf(text: string, own: OwnWords = () => undefined): { link?: 'of' | 'with'; words: string } {
  const { column, sign, values: given } = splitCondition(text)
  const key = keyOf(column)
  const name = own(column) ?? inSentence(column.replace(/^Cov: /, '').replaceAll('_', ' '))
  const values = given.map((value) => own(value, column) ?? value)
  if (sign !== '=' && sign !== '!=') {
    return { link: 'with', words: `${name} ${(/^(publication)?year/.test(key) ? YEARS : RANGES)[sign](values[0])}` }
  }
  const not = sign === '!=' ? 'not ' : ''
  const any = joined(values, 'or')
  const lowered = joined(values.map(inSentence), 'or')
  const areWords = values.every((value) => hasLetter(value) && !/^(yes|no|mixed|both|all|other|unclear)$/i.test(value))
  if (isThresholdHeader(column) && values.every((value) => /\d/.test(value))) {
    return { words: `${not}at ${areWords ? '' : 'a cut-off of '}${any}` }
  }
  if (isTestHeader(column) && areWords) return { link: 'of', words: not ? `tests other than ${any}` : any }
  if (PLACE.test(key) && areWords) return { words: `${not}in ${any}` }
  const arePeople = PEOPLE.test(key) && values.every((value) => PLURAL.test(value))
  if (areWords && (arePeople || key === 'setting')) return { words: `${not}in ${lowered}` }
  if (given.every((value) => own(value, column)))
    return { link: 'with', words: own(column) ? `${name} ${not}${any}` : not + any }
  const quoted = joined(
    values.map((value) => (hasLetter(value) ? `"${value}"` : value)),
    'or',
  )
  return { link: 'with', words: `${name} ${not ? 'other than ' : ''}${quoted}` }
}

/** For a heading or a name: "in adults", "at 15 U/mL", "Marker A", "year up to 2003". */
export function conditionWords(text: string, own?: OwnWords): string {
  return phraseOf(text, own).words
}

/** To follow "results": "in adults", "of Marker A", "with year up to 2003". */
export function conditionClause(text: string, own?: OwnWords): string {
  const { link, words } = phraseOf(text, own)
  return link ? `${link} ${words}` : words
}

/** Which rows a group is of, a phrase for each condition: ["in adults", "at 15 U/mL", "without results in hospital"]. */
export function choiceWords({ only = [], commonest = [], rules }: Exclusions, own?: OwnWords): string[] {
  return [
    ...[...only, ...commonest].map((text) => conditionWords(text, own)),
    ...rules.map((text) => `without results ${conditionClause(text, own)}`),
  ]
}

/** The same, and the studies left out by name, as sentences for the methods. */
export function choiceSentences({ only = [], commonest = [], rules, studies }: Exclusions, own?: OwnWords): string[] {
  const clauses = (texts: string[]): string[] => texts.map((text) => conditionClause(text, own))
  return [
    only.length > 0 && `We included only results ${clauses(only).join(', ')}.`,
    commonest.length > 0 && `We used the results ${joined(clauses(commonest))}, as reported most often.`,
    studies.length > 0 && `We left out ${joined(studies)}.`,
    rules.length > 0 && `We left out results ${joined(clauses(rules), 'or')}.`,
  ].filter((sentence) => sentence !== false)
}
