import { InputError } from '../../common/input-error.ts'
import { findLabel, nearest } from '../../common/nearest.ts'
import { listed } from '../../common/wording.ts'
import { parseNumber } from '../../data/cells/numbers.ts'
import { findColumn } from '../../data/layout/find-column.ts'
import { labelKey } from '../../data/records/spellings.ts'
import type { StudyTable } from '../../data/table.ts'

/** The column with this name, or at this position counted from 1; -1 if there is none. */
export function columnIndex(table: StudyTable, name: string): number {
  return findColumn(name.trim(), table.columns)
}

export function requireColumn(table: StudyTable, option: string, name: string): number {
  const index = columnIndex(table, name)
  if (index >= 0) return index
  throw new InputError(
    'unknown-column',
    `${table.source} has no column "${name}", which ${option} names. The nearest is "${nearest(name, table.columns)}"; ` +
      `its columns are ${listed(table.columns)}.`,
  )
}

/** By code point, as in SAS. JavaScript's own order is by UTF-16 unit, which puts emoji before full-width letters. */
function compareText(first: string, second: string): number {
  for (let at = 0; at < first.length && at < second.length; at++) {
    const difference = (first.codePointAt(at) ?? 0) - (second.codePointAt(at) ?? 0)
    if (difference !== 0) return difference
  }
  return first.length - second.length
}

/** Without the blank; by value if all are numbers, else by code point. */
export function sortedDistinct(labels: readonly string[], decimalMark: '.' | ','): string[] {
  const distinct = [...new Set(labels)].filter((label) => label !== '').sort(compareText)
  if (!distinct.every((label) => parseNumber(label, decimalMark) !== null)) return distinct
  const numbered = distinct.map((label) => ({ label, value: parseNumber(label, decimalMark) ?? 0 }))
  return numbered.sort((a, b) => a.value - b.value).map(({ label }) => label)
}

/** The label that the user means: the same text, else the same but for case or spacing, else the same number. */
export function findValue(wanted: string, labels: readonly string[], decimalMark: '.' | ','): string | null {
  const index = findLabel(wanted, labels)
  if (index >= 0) return labels[index]
  const key = labelKey(wanted)
  const alike = labels.find((label) => labelKey(label) === key)
  if (alike !== undefined) return alike
  const number = parseNumber(wanted.trim(), '.')
  return number === null ? null : (labels.find((label) => parseNumber(label, decimalMark) === number) ?? null)
}

/** The values that the pieces of "A|B" name, up to the first that names none. A value with a bar of its own is matched first. */
export function readPieces(
  pieces: string[],
  meant: (text: string) => string[],
  mostBars = Infinity,
): { found: string[]; unknown?: string } {
  const found: string[] = []
  for (let start = 0; start < pieces.length;) {
    const runs = pieces.slice(start, start + mostBars + 1).map((_, more, own) => own.slice(0, more + 1).join('|'))
    const matches = runs.map((run) => meant(run.trim()))
    const longest = matches.findLastIndex((own) => own.length > 0)
    if (longest < 0) return { found, unknown: pieces[start].trim() }
    found.push(...matches[longest])
    start += longest + 1
  }
  return { found }
}

/** A column's values, sorted, without the blank. */
export function distinctValues(table: Pick<StudyTable, 'records' | 'decimalMark'>, index: number): string[] {
  return sortedDistinct(
    table.records.map((record) => record.values[index] ?? ''),
    table.decimalMark,
  )
}
