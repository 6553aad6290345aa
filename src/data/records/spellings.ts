import { groupBy } from '../../common/group-by.ts'
import { type Entry, note } from '../../common/log.ts'
import { abridged } from '../../common/wording.ts'
import { hasLetter } from '../cells/text.ts'
import { quoted } from '../wording.ts'
import type { TableRow } from './table-rows.ts'

/** What Word's autocorrection and East Asian keyboards put in place of plain characters. */
const TYPOGRAPHIC = /[‐-—−‘’“”\uff01-\uff5e]/

function plain(label: string): string {
  return label
    .replace(/[‐-—−]/g, '-')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
}

/** For each label that has a more usual spelling in the column, that spelling. */
function usualSpellings(labels: string[]): Map<string, string> {
  const uses = [...groupBy(labels.filter(hasLetter), (label) => label).values()]
  const byUse = uses.sort((a, b) => b.length - a.length).map(([label]) => label)
  const usual = new Map(byUse.toReversed().map((label) => [plain(label), label]))
  const spellings = byUse.map((label) => [label, usual.get(plain(label)) ?? label] as const)
  return new Map(spellings.filter(([label, spelling]) => label !== spelling))
}

/** Makes one label of those that differ only in the shape of a dash or quote, which nobody could see. Changes `rows`. */
export function unifySpellings(rows: TableRow[], columns: number[]): Entry[] {
  const changes = columns.flatMap((column) => {
    const labels = rows.map(({ cells }) => cells[column])
    if (!labels.some((label) => TYPOGRAPHIC.test(label))) return []
    const usual = usualSpellings(labels)
    for (const { cells } of rows) cells[column] = usual.get(cells[column]) ?? cells[column]
    return [...usual].map(([other, label]) => `${quoted(other)} as ${quoted(label)}`)
  })
  const message = `Labels that differ only in the shape of a character were taken to be the same: ${abridged(changes)}.`
  return changes.length > 0 ? [note('same-label', message)] : []
}
