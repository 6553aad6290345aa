import { type Entry, note, warning } from '../common/log.ts'
import { abridged } from '../common/wording.ts'
import type { Layout } from './layout/find-layout.ts'
import type { LabelColumns } from './layout/label-columns.ts'
import { ARM_ROLES, COUNT_NAMES, COUNT_ROLES, type CountRole } from './reading.ts'
import { changeWith, quoted } from './wording.ts'

/** Log entries that say which column was taken for what. Columns called just TP, FP, FN and TN need none. */

export function describeCounts({ sets, header, unused, weak }: Layout): Entry[] {
  const isPlain =
    sets.length === 1 && COUNT_NAMES.every((name) => header.names[sets[0].columns[name] ?? -1]?.toLowerCase() === name)
  const log = (isPlain ? [] : sets).map(({ columns }) => {
    const name = (role: CountRole): string => quoted(header.names[columns[role] ?? -1])
    const sources = COUNT_NAMES.map((count) => {
      if (count in columns) return `${count.toUpperCase()} from ${name(count)}`
      const { right, wrong, size } = count === 'tp' || count === 'fn' ? ARM_ROLES[0] : ARM_ROLES[1]
      return `${count.toUpperCase()} as ${name(size)} minus ${name(count === right ? wrong : right)}`
    })
    const advice = changeWith(...COUNT_ROLES.filter((role) => role in columns))
    return (weak ? warning : note)('count-columns', `Counts: ${abridged(sources)}.`, advice)
  })
  if (unused.length === 0) return log
  const others = abridged(unused.map((column) => quoted(header.names[column])))
  return [...log, note('unused-counts', `Named like counts, but not used: ${others}.`)]
}

export function describeLabels({ subject, yearcolumn, testcolumn }: LabelColumns, names: string[]): Entry[] {
  const year = yearcolumn === null ? '' : `, joined to the year in ${quoted(names[yearcolumn])}`
  const studies =
    subject === null
      ? 'No column names the studies, so each row is a study, named for its row.'
      : `Studies are named by the column ${quoted(names[subject])}${year}.`
  const log = [note('study-column', studies, year ? changeWith('subject', 'yearcolumn') : changeWith('subject'))]
  if (testcolumn === null) return log
  const advice = 'If that is wrong, give the option testcolumn another column, or none.'
  return [...log, note('test-column', `Tests are named by the column ${quoted(names[testcolumn])}.`, advice)]
}
