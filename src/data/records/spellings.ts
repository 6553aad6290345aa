import { groupBy } from '../../common/group-by.ts'
import { type Entry, note } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { hasLetter } from '../cells/text.ts'
import { quoted } from '../wording.ts'
import type { TableRow } from './table-rows.ts'

/** Word's autocorrection and East Asian keyboards put these in place of plain characters. */
function plain(label: string): string {
  return label
    .replace(/[‐-—−]/g, '-')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
}

/** The same for labels that differ only in case, spacing, Markdown's bold or the shape of a character. "Site 1 2" is not "Site 12". */
export function labelKey(label: string): string {
  return plain(label)
    .replace(/^(\*\*|__)(.+)\1$/, '$2')
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/(?<!\d) | (?!\d)/g, '')
}

/** For each label that has a more usual spelling in the column, that spelling. */
function usualSpellings(labels: string[]): Map<string, string> {
  const uses = [...groupBy(labels, (label) => label).values()].filter(([label]) => hasLetter(label))
  const byUse = uses.sort((a, b) => b.length - a.length).map(([label]) => label)
  const families = [...groupBy(byUse, labelKey).values()]
  return new Map(families.flatMap(([usual, ...others]) => others.map((label) => [label, usual] as const)))
}

/** Makes one label of those that have one key, with a note for each column. Changes `rows`. */
export function unifySpellings(rows: TableRow[], columns: number[]): Entry[] {
  return columns.flatMap((column) => {
    const usual = usualSpellings(rows.map(({ cells }) => cells[column]))
    if (usual.size === 0) return []
    for (const { cells } of rows) cells[column] = usual.get(cells[column]) ?? cells[column]
    const changes = abridged([...usual].map(([other, label]) => `${quoted(other)} as ${quoted(label)}`))
    const message = `Labels that differ only in case, spacing or the shape of a character were read as one: ${changes}.`
    return note('same-label', message, 'If they are different, give them different names.')
  })
}
