/**
 * Options name studies and values, and a change to the data may rename those. An anchor ties the options, as the user set
 * them, to the rows that they then meant. What they must say now follows from it alone, so an undo restores them.
 */
import type { StudyTable } from '../../data/table.ts'
import { listOf, type OptionName, type OptionValues } from '../options/spec.ts'
import { absentStudies, anchorStudies, followStudies, type StudyAnchor } from './follow-studies.ts'
import { anchorValues, followValues, type Lists, VALUE_OPTIONS, type ValuesAnchor } from './follow-values.ts'

const STUDY_OPTIONS = ['exclude', 'accept']
const FOLLOWED = [...STUDY_OPTIONS, ...VALUE_OPTIONS]

/** Projects store this: add, never break. */
export interface Anchor {
  studies: Record<string, StudyAnchor[]>
  values: ValuesAnchor
  /** What it last gave. An option that differs from this has been set by the user since. */
  shown: Lists
}

function listsOf(values: OptionValues, names = FOLLOWED): Lists {
  return Object.fromEntries(names.map((name) => [name, listOf(values, name as OptionName)]))
}

function isSame(one: string[], other: string[] = []): boolean {
  return JSON.stringify(one) === JSON.stringify(other)
}

export function namesData(values: OptionValues): boolean {
  return Object.values(listsOf(values)).some((list) => list.length > 0)
}

/** Ties the options to the table's rows. What the user has not changed keeps its `earlier` anchor. */
export function anchorOf(values: OptionValues, table: StudyTable, earlier?: Anchor): Anchor {
  const shown = listsOf(values)
  const kept = (...names: string[]): Anchor | undefined =>
    names.every((name) => isSame(shown[name], earlier?.shown[name])) ? earlier : undefined
  const studies = STUDY_OPTIONS.map((name) => [
    name,
    kept(name)?.studies[name] ?? [
      ...anchorStudies(shown[name], table),
      ...absentStudies(earlier?.studies[name] ?? [], table),
    ],
  ])
  const own = kept(...VALUE_OPTIONS)?.values ?? anchorValues(listsOf(values, VALUE_OPTIONS), table)
  return { studies: Object.fromEntries(studies), values: own, shown }
}

/** The options for the table as it is now, and the anchor to keep with them. */
export function follow(
  values: OptionValues,
  anchor: Anchor,
  table: StudyTable,
): { values: OptionValues; anchor: Anchor } {
  const now: Lists = {
    ...followValues(anchor.values, table),
    exclude: followStudies(anchor.studies.exclude, table),
    // To accept one study's doubt is not to accept another's.
    accept: followStudies(anchor.studies.accept, table, true),
  }
  const current = listsOf(values)
  const changed = { ...values } as Record<string, string | string[]>
  for (const name of FOLLOWED) {
    // What was set while the data could not be read has no anchor yet.
    if (isSame(current[name], now[name]) || !isSame(current[name], anchor.shown[name])) continue
    if (now[name].length === 0) delete changed[name]
    else changed[name] = name === 'test' || name === 'cvref' ? now[name][0] : now[name]
  }
  return { values: changed, anchor: { ...anchor, shown: now } }
}

/** Options that were set for one table, as they must read for another. */
export function carried(values: OptionValues, then: StudyTable, now: StudyTable): OptionValues {
  return follow(values, anchorOf(values, then), now).values
}
