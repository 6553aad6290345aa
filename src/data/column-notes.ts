/** Log entries that say which column was taken for what. Columns called just TP, FP, FN and TN need none. */
import { type Entry, note, warning } from '../common/log.ts'
import { abridged } from '../common/wording.ts'
import { hasYear, mostly } from './cells/text.ts'
import type { Layout } from './layout/find-layout.ts'
import { cellsUnder } from './layout/header.ts'
import type { LabelColumns } from './layout/label-columns.ts'
import { ARM_ROLES, type ArmRoles, COUNT_NAMES, COUNT_ROLES } from './reading.ts'
import { type CountColumns, lackedArm } from './layout/stand-ins.ts'
import type { CountName } from './table.ts'
import { changeWith, quoted } from './wording.ts'

function sourceOf(count: CountName, columns: CountColumns, { header, origins }: Layout): string {
  const name = (role: keyof CountColumns): string => {
    const column = columns[role] ?? -1
    return quoted(header.names[origins[column] ?? column])
  }
  const { right, wrong, size, measure } = count === 'tp' || count === 'fn' ? ARM_ROLES[0] : ARM_ROLES[1]
  const other = count === right ? wrong : right
  if (count in columns) return `from ${name(count)}`
  if ('prevalence' in columns) return `from ${name(measure)}, ${name('samplesize')} and ${name('prevalence')}`
  if (measure in columns) return `from ${name(measure)} and ${name(size in columns ? size : 'samplesize')}`
  if (!(size in columns)) return `as ${name('samplesize')} minus the other counts`
  return name(size) === name(other) ? `from ${name(size)}` : `as ${name(size)} minus ${name(other)}`
}

function describeCases({ doubtfulCases, header, sets }: Layout): Entry[] {
  if (doubtfulCases === undefined) return []
  const name = header.names[doubtfulCases]
  const isEveryone = 'samplesize' in sets[0].columns
  const message = isEveryone
    ? `The column ${quoted(name)} is never less than the three counts together, so it was taken to be everyone, not only those with the condition.`
    : `The column ${quoted(name)} was taken to be those with the condition. In most rows it exceeds the three counts together, so it may be everyone.`
  const advice =
    'Say which it is: choose it with the option samplesize for everyone, or diseased for those with the condition.'
  return [{ ...warning('cases-or-everyone', message, advice), severity: 'doubt' }]
}

/** The other arm's counts may be there, under names that we do not know. */
function describeOneArm({ sets: [{ columns }], header, grid }: Layout, { right, wrong, measure }: ArmRoles): Entry {
  const used = Object.values(columns)
  const isCount = (value: string): boolean => /^\d+$/.test(value) && !hasYear(value)
  const others = header.names.filter((_, at) => !used.includes(at) && mostly(cellsUnder(header, grid, at), isCount))
  const message = `No column is named for ${right.toUpperCase()} or ${wrong.toUpperCase()}, so there is no ${measure}.`
  const advice = `If the table has those counts, choose their columns with the options ${right} and ${wrong}.`
  return (others.length > 1 ? warning : note)('one-arm', message, advice)
}

export function describeCounts(layout: Layout): Entry[] {
  const { sets, header, unused, weak, origins } = layout
  const isNamedPlainly = (name: CountName): boolean => {
    const column = sets[0].columns[name] ?? -1
    return header.names[column]?.toLowerCase() === name && !(column in origins)
  }
  const lacked = lackedArm(sets[0].columns)
  const given = COUNT_NAMES.filter((count) => count !== lacked?.right && count !== lacked?.wrong)
  const isPlain = sets.length === 1 && given.every(isNamedPlainly)
  const log = (isPlain ? [] : sets).map(({ columns }) => {
    const sources = given.map((count) => `${count.toUpperCase()} ${sourceOf(count, columns, layout)}`)
    const advice = changeWith(...COUNT_ROLES.filter((role) => role in columns))
    // A sample size may be of those enrolled, not of those analysed.
    const isUnsure = weak || ('samplesize' in columns && layout.doubtfulCases === undefined)
    return (isUnsure ? warning : note)('count-columns', `Counts: ${abridged(sources)}.`, advice)
  })
  log.push(...describeCases(layout), ...(lacked ? [describeOneArm(layout, lacked)] : []))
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
