/** What sets each run of an analysis apart from the others, in a few words. */
import { OPTION_SPECS, readOptions } from '../../analysis/options/options.ts'
import { listOf, type OptionName, type OptionValues } from '../../analysis/options/spec.ts'
import { ignoredWithThresholds } from '../../analysis/options/thresholds.ts'
import { conditionClause, conditionWords } from '../../analysis/selection/condition-words.ts'
import { abridged } from '../../common/wording.ts'
import type { RunOutline } from '../../contract/views.ts'
import { capitalised } from '../../document/format.ts'
import { choiceOf, describeValue, differingOptions, isOn, textOf } from './values.ts'

type Phrase = (text: string, values: OptionValues) => string

/** The start of a list option, in words. */
function firstOf(values: OptionValues, name: OptionName, words = (item: string) => item): string {
  return abridged(listOf(values, name).map(words), 1)
}

const LIMITS: Record<string, string> = {
  standard: 'standard intervals',
  'small-sample': 'small-sample intervals',
  bayes: 'Bayesian',
  auto: 'intervals for few studies',
}

const PHRASES: Partial<Record<OptionName, Phrase>> = {
  test: (text) => text || 'every test',
  covariate: (text) => (text ? `by ${text}` : 'no covariate'),
  byvar: (text) => text && `separately by ${text}`,
  exclude: (text, values) => text && `without ${firstOf(values, 'exclude')}`,
  excludeif: (_, values) => firstOf(values, 'excludeif', (rule) => `without results ${conditionClause(rule)}`),
  only: (_, values) => firstOf(values, 'only', (rule) => conditionWords(rule)),
  pairedonly: (_, values) => (isOn(values, 'pairedonly') ? 'direct comparisons only' : ''),
  adjust: (text) => (text ? `adjusted for ${text}` : 'unadjusted'),
  cvvariances: (text, values) => text && `${choiceOf(values, 'cvvariances')} effects`,
  atspec: (text) => text && (text === 'none' ? 'summary point' : `curve at ${text}`),
  cveffect: (text, values) => text && `acting on ${describeValue(values, 'cveffect').toLowerCase()}`,
  limits: (_, values) => LIMITS[choiceOf(values, 'limits')],
  threshold: (text) => text && 'several thresholds',
  method: (text, values) => text && describeValue(values, 'method'),
  structure: (_, values) => describeValue(values, 'structure').toLowerCase(),
}

function phraseFor(name: OptionName, values: OptionValues): string {
  const text = textOf(values, name)
  const { kind, label } = OPTION_SPECS[name]
  const own = PHRASES[name]
  if (own) return own(text, values)
  if (differingOptions(values, {}).every((other) => other !== name)) return ''
  const words = label.replace(/^\p{Lu}(?=\p{Ll}+( |$))/u, (letter) => letter.toLowerCase())
  if (kind === 'flag') return isOn(values, name) ? words : `no ${words}`
  return `${words}: ${describeValue(values, name)}`
}

/** By the run's id. A lone run has none. What is new since the run before comes first. */
export function runLabels(runs: RunOutline[]): Map<number, string> {
  const varying = new Set(runs.flatMap(({ values }) => differingOptions(values, runs[0].values)))
  const versions = [...new Set(runs.map(({ dataDigest }) => dataDigest))]

  function labelOf({ values, dataDigest }: RunOutline, index: number): string {
    const last = runs[Math.max(0, index - 1)]
    const changed = differingOptions(values, last.values)
    const version = versions.indexOf(dataDigest)
    const data = version === 0 ? '' : `changed data${versions.length > 2 ? ` (${version})` : ''}`
    if (index > 0 && changed.length === 0 && dataDigest === last.dataDigest) return 'the same again'
    const { options } = readOptions(values)
    // An ignored option's default, such as the HSROC model, would name something that the run did not use.
    const phrasesOf = (names: OptionName[]): string[] =>
      names.filter((name) => !ignoredWithThresholds(name, options)).map((name) => phraseFor(name, values))
    const phrases = [...phrasesOf(changed), data, ...phrasesOf([...varying])]
    return [...new Set(phrases)].filter(Boolean).join(', ') || (index === 0 ? '' : 'as the first')
  }

  return new Map(runs.length < 2 ? [] : runs.map((run, index) => [run.id, capitalised(labelOf(run, index))]))
}
