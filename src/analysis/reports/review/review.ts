/** A review's analyses as its manuscript has them: each named in words, with its declared sensitivity analyses. */
import { sum } from '../../../engine/maths/statistics.ts'
import type { ReviewSettings } from '../../answer/author-input.ts'
import type { Context } from '../../answer/part.ts'
import { subjectOf } from '../../answer/subject.ts'
import type { OwnWords } from '../../selection/condition-words.ts'
import { participantsOf } from '../../selection/people.ts'
import { entriesOf, type FittedAnalysis, type ReviewEntry } from './entries.ts'
import { inOwnWords, ownWordsOf } from './own-words.ts'

export interface Review extends ReviewSettings {
  /** Each run is as it is presented. */
  analyses: FittedAnalysis[]
}

export interface Item {
  entry: ReviewEntry
  /** It says which test and people the analysis is of, whatever the author called it. */
  name: string
  /** The same, under its heading. */
  shortName: string
  heading?: string
  /** One, unless several tests are drawn together, or it was stopped. */
  contexts: Context[]
  sensitivityAnalyses: Item[]
  isKey: boolean
}

/** The name of a run that has none, and whose data name no test. */
export const ALL_STUDIES = 'All studies'

const MOST_KEY = 6
/** A run of more groups than this is so many analyses. */
const MOST_TOGETHER = 8
/** In words. */
const FEWEST_REPEATED = 4
const LINKS = new Set('a at in of the with cut off'.split(' '))

function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{N}]+(?:\.\d+)?|[<>≤≥]/gu) ?? []
}

/** What an analysis is of, as far as all of its groups have it in common. */
function phrasesOf(contexts: Context[], own: OwnWords): string[] {
  const [first = [], ...others] = contexts.map(({ run, group }) =>
    subjectOf(run, group, own).split(', ').filter(Boolean),
  )
  return first.filter((phrase) => others.every((phrases) => phrases.includes(phrase)))
}

/** The tests of a comparison are named on its rows. */
function withUnsaid(name: string, contexts: Context[], own: OwnWords): string {
  const said = new Set(wordsIn(name))
  const isCompared = contexts.some(({ group }) => new Set(group.rows.map(({ test }) => test)).size > 1)
  const bare = contexts.map((each) => (isCompared ? { ...each, group: { ...each.group, by: null, rows: [] } } : each))
  const unsaid = phrasesOf(bare, own).filter((phrase) =>
    phrase.includes('studies that compared')
      ? !said.has('direct')
      : wordsIn(phrase).some((word) => !LINKS.has(word) && !said.has(word)),
  )
  // The test's own name may be the same but for a word, and is then not given twice.
  const [fuller] = unsaid.length === 1 && said.size >= FEWEST_REPEATED ? unsaid : []
  if (fuller && [...said].every((word) => wordsIn(fuller).includes(word))) return fuller
  return unsaid.length > 0 ? `${name} (${unsaid.join(', ')})` : name
}

function plainItem(entry: ReviewEntry, contexts = entry.contexts, name = entry.name): Item {
  return { entry, name, shortName: name, contexts, sensitivityAnalyses: [], isKey: false }
}

function itemOf(entry: ReviewEntry, own: OwnWords, contexts = entry.contexts): Item {
  const { key = [], heading } = entry
  const values = key.join(', ')
  const subject = phrasesOf(contexts, own).join(', ')
  const isMade = entry.name === '' || (values !== '' && entry.name.endsWith(values) && entry.studies > 0)
  if (!isMade || subject === '')
    return { ...plainItem(entry, contexts, withUnsaid(entry.name || ALL_STUDIES, contexts, own)), heading }
  const stem = entry.name.slice(0, -values.length).replace(/: $/, '')
  const name = /^\p{Ll}+ /u.test(subject) ? `Results ${subject.replace(/^(?!in |at |with)/, 'with ')}` : subject
  const shortName = stem && heading ? `${stem}: ${name}` : name
  return { ...plainItem(entry, contexts, name), shortName, heading: heading ?? (stem || undefined) }
}

/** The studies that are unticked in the window. */
function untickedItems({ entry, contexts }: Item): Item[] {
  return contexts.flatMap(({ group, variants }) =>
    variants
      .filter(({ key }) => key === 'ticked')
      .map(({ name, context }) => {
        const own = contexts.length > 1 ? `${group.by}: ${name}` : name
        return plainItem({ ...entry, name: own, of: entry.name, typed: null, log: context.run.log }, [context])
      }),
  )
}

/** Each group takes its own part of the sensitivity analyses. */
function apart(item: Item, own: OwnWords, isOnly: boolean): Item[] {
  return item.contexts.map((context) => {
    const { entry } = item
    const ofGroup = (whole: ReviewEntry): ReviewEntry => ({
      ...whole,
      studies: whole.contexts.find(({ group }) => group.by === context.group.by)?.group.studies ?? 0,
      log: whole.log.filter(({ group }) => group === undefined || group === context.group.by),
    })
    const sensitivityAnalyses = item.sensitivityAnalyses.flatMap((each) => {
      const contexts = each.contexts.filter(({ group }) => group.by === context.group.by)
      return contexts.length > 0 ? plainItem(ofGroup(each.entry), contexts) : []
    })
    const heading = isOnly ? undefined : (entry.heading ?? entry.name)
    return { ...itemOf({ ...ofGroup(entry), name: '', heading }, own, [context]), sensitivityAnalyses }
  })
}

export function hasResults({ contexts }: Item): boolean {
  return contexts.some(({ answer }) => answer.summaries.length > 0)
}

function keyItems(items: Item[], chosen?: number[]): Item[] {
  const withStudies = items.filter(({ contexts }) => contexts.some(({ group }) => group.rows.length > 0))
  const people = ({ contexts }: Item): number =>
    sum(contexts.map(({ group }) => participantsOf(group.rows).participants))
  const largest = (some: Item[]): Item[] =>
    some.toSorted((a, b) => b.entry.studies - a.entry.studies || people(b) - people(a)).slice(0, MOST_KEY)
  if (!chosen) return largest(withStudies)
  // An analysis of very many tests would fill the manuscript.
  return chosen.flatMap((id) => largest(withStudies.filter(({ entry }) => entry.id === id)))
}

/** The main analyses, in the plan's order. A sensitivity analysis whose main one is left out stands alone. */
export function itemsOf({ analyses, words, keyAnalyses }: Review): Item[] {
  const own = ownWordsOf(words)
  const mains: Item[] = []
  for (const entry of analyses.map(inOwnWords(words)).flatMap(entriesOf)) {
    const main = entry.of === null ? undefined : mains.findLast((item) => item.entry.name === entry.of)
    if (main) main.sensitivityAnalyses.push(plainItem(entry))
    else mains.push(itemOf(entry.of ? { ...entry, name: `${entry.of}: ${entry.name}`, key: [] } : entry, own))
  }
  const isSplit = ({ contexts }: Item): boolean => contexts.length > (mains.length === 1 ? 1 : MOST_TOGETHER)
  const items = mains.flatMap((item) => (isSplit(item) ? apart(item, own, mains.length === 1) : item))
  const key = new Set(keyItems(items, keyAnalyses))
  const isRepeated = (item: Item): boolean => items.some((other) => other !== item && other.name === item.name)
  return items.map((item) => ({
    ...item,
    name: item.heading && isRepeated(item) ? `${item.heading}: ${item.shortName}` : item.name,
    sensitivityAnalyses: [...item.sensitivityAnalyses, ...untickedItems(item)],
    isKey: key.has(item),
  }))
}

export function withSensitivityAnalyses(items: Item[]): Item[] {
  return items.flatMap((item) => [item, ...item.sensitivityAnalyses])
}

/** One group of an analysis, under a name that tells it from the others. */
export interface NamedGroup {
  name: string
  context: Context
  isKey: boolean
}

export function groupsOf(items: Item[]): NamedGroup[] {
  return items.flatMap(({ name, contexts, isKey }) =>
    contexts.map((context) => ({ name: contexts.length > 1 ? `${name}: ${context.group.by}` : name, context, isKey })),
  )
}
