/** The author's words for the data's columns and values, which take their place throughout the manuscript. */
import { type ReviewSettings, wordsKey } from '../../answer/author-input.ts'
import { groupName, type Run } from '../../answer/run.ts'
import type { OwnWords } from '../../selection/condition-words.ts'
import type { FittedAnalysis } from './entries.ts'

type Words = ReviewSettings['words']
type Rename = (text: string) => string

/** Two values must not become one, so words that an earlier value of the column has are followed by the value. */
export function ownWordsOf(words: Words = {}): OwnWords {
  const given = new Map(
    Object.entries(words).flatMap(([key, text]) => (text.trim() ? [[key, text.trim()] as const] : [])),
  )
  return (text, column) => {
    const key = wordsKey(text, column)
    const own = given.get(key)
    const start = column === undefined ? key : wordsKey('', column)
    const first = own && [...given].find(([other, same]) => same === own && other.startsWith(start))?.[0]
    return first && first !== key ? `${own} (${text})` : own
  }
}

/** Every fit names its levels under one of these few fields, and nothing else does. */
function renamed(value: unknown, renames: Map<string, Rename>, rename?: Rename): unknown {
  if (typeof value === 'string') return rename?.(value) ?? value
  if (Array.isArray(value)) return value.map((each) => renamed(each, renames, rename))
  if (value === null || typeof value !== 'object' || ArrayBuffer.isView(value)) return value
  return Object.fromEntries(
    Object.entries(value).map(([field, each]) => [field, renamed(each, renames, renames.get(field))]),
  )
}

function runInOwnWords(run: Run, own: OwnWords): Run {
  const { columns, options, given, presented } = run
  const table = presented?.table
  const valueOf =
    (column?: string | null): Rename =>
    (text) =>
      (column ? own(text, column) : undefined) ?? text
  const column: Rename = (text) => own(text) ?? text
  const [test, by] = [valueOf(table?.columns[table.testColumn ?? -1]), valueOf(columns.by)]
  const level = valueOf(options.cvtype === 'con' ? null : columns.covariate)
  const group = columns.by === null ? test : by
  // A rating names a group, a level, or both.
  const of: Rename = (text) => {
    const first = run.groups.map(groupName).find((name) => `${text}: `.startsWith(`${name}: `))
    return first
      ? [group(first), ...(text === first ? [] : [level(text.slice(first.length + 2))])].join(': ')
      : level(text)
  }
  const ofLevels = ['level', 'levels', 'label', 'versus', 'pieces'].map((field) => [field, level] as const)
  const renames = new Map([...ofLevels, ...Object.entries({ test, by, group: by, column, mixedCutOffs: column, of })])
  const rekeyed = <Value>(saved: Record<string, Value> = {}): Record<string, Value> =>
    Object.fromEntries(Object.entries(saved).map(([key, value]) => [key.replace(/(?<= of ).*/, group), value]))
  return {
    ...(renamed({ ...run, presented: undefined, log: [] }, renames) as Run),
    ...{ options, given, log: run.log.map((entry) => (entry.group ? { ...entry, group: by(entry.group) } : entry)) },
    columns: { by: columns.by && column(columns.by), covariate: columns.covariate && column(columns.covariate) },
    presented: table && {
      table: {
        ...table,
        records: table.records.map((record) => ({ ...record, test: record.test && test(record.test) })),
      },
      ownWords: own,
      figures: rekeyed(presented.figures),
      questions: rekeyed(presented.questions),
    },
  }
}

export function inOwnWords(words: Words = {}): (analysis: FittedAnalysis) => FittedAnalysis {
  if (Object.keys(words).length === 0) return (analysis) => analysis
  const own = ownWordsOf(words)
  return (analysis) => ({ ...analysis, run: analysis.run && runInOwnWords(analysis.run, own) })
}
