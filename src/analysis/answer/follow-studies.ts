/** A list of studies, such as those left out, as it must read once the data have changed. */
import { groupBy } from '../../common/group-by.ts'
import { isPlaceName } from '../../data/row-identity.ts'
import type { StudyTable } from '../../data/table.ts'
import { findValue } from '../selection/columns.ts'

/** A study's name, and the rows that had it when it was listed. A name that no row had has none. */
export interface StudyAnchor {
  name: string
  ids: string[]
}

export function anchorStudies(names: string[], { records, decimalMark }: StudyTable): StudyAnchor[] {
  const byStudy = groupBy(records, ({ study }) => study)
  const studies = [...byStudy.keys()]
  return names.map((name) => {
    const own = byStudy.get(findValue(name, studies, decimalMark) ?? '') ?? []
    return { name: own[0]?.study ?? name, ids: own.flatMap(({ id }) => id ?? []) }
  })
}

/** Those whose rows have all gone. They are kept, for an undo or a reload may bring the rows back. */
export function absentStudies(anchors: StudyAnchor[], { records }: StudyTable): StudyAnchor[] {
  const present = new Set(records.flatMap(({ id, study }) => [id, isPlaceName(study) ? undefined : study]))
  return anchors.filter(({ name, ids }) => ids.length > 0 && ![name, ...ids].some((key) => present.has(key)))
}

/**
 * The names that the rows have now. A name stands for all of a study's rows, so a row that is given another study's name
 * brings that study into the list, unless `isStrict`.
 */
export function followStudies(anchors: StudyAnchor[], table: StudyTable, isStrict = false): string[] {
  const nameOf = new Map(table.records.map(({ id, study }) => [id, study]))
  const listed = new Set(anchors.flatMap(({ ids }) => ids))
  const others = new Set(table.records.filter(({ id = '' }) => !listed.has(id)).map(({ study }) => study))
  const absent = new Set(absentStudies(anchors, table))
  const names = anchors.flatMap((anchor) => {
    if (absent.has(anchor)) return []
    const now = anchor.ids.flatMap((id) => nameOf.get(id) ?? [])
    return now.length === 0 ? anchor.name : now.filter((name) => !isStrict || name === anchor.name || !others.has(name))
  })
  return [...new Set(names)]
}
